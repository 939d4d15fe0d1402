import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** Runs a page's shell blocks against a server. A line in them that is only a comment promises that output. */
export function follow(page: string, base: string, afterwards = ""): { printed: string[]; promised: string[] } {
  const blocks = [...readFileSync(page, "utf8").matchAll(/```sh\n([^]*?)```/g)].map((match) => match[1] ?? "");
  const script = blocks.join("").replaceAll("http://127.0.0.1:8080", base);
  const output = execFileSync("bash", ["-euo", "pipefail", "-c", script + afterwards], { encoding: "utf8" });
  return { printed: output.trim().split("\n"), promised: [...script.matchAll(/^# (.*)$/gm)].map((match) => match[1] ?? "") };
}
