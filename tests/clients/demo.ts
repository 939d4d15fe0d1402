import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

export const PASSWORD = "sample-password";
/** BAILIWICK_BINARY names another build than `cargo test` made. */
export const BINARY = process.env.BAILIWICK_BINARY ?? `${process.env.CARGO_TARGET_DIR ?? "../../target"}/debug/bailiwick`;

export function startDemo(...flags: string[]) {
  return start("demo", flags);
}

/** Serves a copy of the first release's sample database from the PostgreSQL at this URL. */
export function startOnPostgres(server: string) {
  const schema = `clients_${Date.now()}`;
  const load = ["-c", `CREATE SCHEMA ${schema}; SET search_path = ${schema}`, "-f", "../releases/1/postgres.sql"];
  execFileSync("psql", [server, "--quiet", "-v", "ON_ERROR_STOP=1", ...load]);
  return start("serve", ["--database-url", `${server}?options[search_path]=${schema}`]);
}

/** Serves a new installation from this database, whose system administrator is admin@example.com. */
export function startEmpty(database: string) {
  return start("serve", ["--database-url", database, "--admin-password", PASSWORD]);
}

async function start(command: string, flags: string[]) {
  const child = spawn(BINARY, [command, "--log", "warn", ...flags], {
    env: { ...process.env, BAILIWICK_LISTEN: "127.0.0.1:0" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => child.kill());
  const exited = once(child, "exit");
  const failed = exited.then(() => Promise.reject(new Error("the server ended")));
  const listening = new Promise<string>((found) =>
    createInterface(child.stdout).on("line", (line) => line.includes("listening on") && found(line.replace(/.* /, ""))),
  );
  const base = await Promise.race([listening, failed]);
  return { base, url: `${base}/graphql`, stop: async () => void (child.kill(), await exited) };
}
