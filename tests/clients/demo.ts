import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

export const PASSWORD = "sample-password";

/** Starts the built server's demo. BAILIWICK_BINARY names another build than `cargo test` made. */
export async function startDemo(...flags: string[]) {
  const binary = process.env.BAILIWICK_BINARY ?? `${process.env.CARGO_TARGET_DIR ?? "../../target"}/debug/bailiwick`;
  const child = spawn(binary, ["demo", "--listen", "127.0.0.1:0", "--log", "warn", ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const failed = exited.then(() => Promise.reject(new Error("the server ended")));
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), failed]);
  const base: string = line.split(" ").at(-1);
  return { base, url: `${base}/graphql`, stop: async () => void (child.kill(), await exited) };
}
