// A PostgreSQL cluster of a test file's own, on loopback, in a temporary folder.
import { type ChildProcess, execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, type TestContext } from "vitest";

export const PASSWORD = "sesame-4711";
const DEBIAN = "/usr/lib/postgresql";

/** The folder of the server's programs. Debian keeps them off the path. */
function findPrograms(): string | undefined {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => +b - +a) : [];
  return [
    ...versions.map((version) => join(DEBIAN, version, "bin")),
    ...(process.env.PATH ?? "").split(delimiter),
  ].find((folder) =>
    ["initdb", "postgres", "psql"].every((name) => existsSync(join(folder, name))),
  );
}

/** PostgreSQL refuses to run as root. */
function account(): { uid?: number; gid?: number } {
  if (process.getuid?.() !== 0) return {};
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "postgres"])));
  return { uid, gid };
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

class Postgres {
  readonly #folder = mkdtempSync(join(tmpdir(), "glossa-postgres-"));
  readonly #as = { ...account(), cwd: this.#folder };
  #server: ChildProcess | undefined;
  #databases = 0;

  constructor(
    private readonly programs: string,
    readonly port: number,
  ) {}

  async create(): Promise<this> {
    const { uid, gid } = this.#as;
    if (uid && gid) chownSync(this.#folder, uid, gid);
    writeFileSync(join(this.#folder, "password"), PASSWORD, { mode: 0o644 });
    const flags = "-D data -U glossa -A password --pwfile password -E UTF8 --no-locale --no-sync";
    await promisify(execFile)(join(this.programs, "initdb"), flags.split(" "), this.#as);
    await this.start();
    return this;
  }

  async start(): Promise<void> {
    // Without fsync, what is committed still outlasts a crash of the server, if not of the machine.
    const settings = ["listen_addresses=127.0.0.1", "unix_socket_directories=", "fsync=off"];
    const flags = ["-D", "data", "-p", `${this.port}`, ...settings.flatMap((each) => ["-c", each])];
    const server = spawn(join(this.programs, "postgres"), flags, this.#as);
    this.#server = server;
    let log = "";
    await new Promise<void>((resolve, reject) => {
      server.stderr.on("data", (text) => {
        log += text;
        if (log.includes("ready to accept connections")) resolve();
      });
      server.on("error", reject).on("exit", () => reject(new Error(`PostgreSQL ended: ${log}`)));
    });
  }

  /** As in a crash: connections are cut, and the next start recovers from the log. */
  async stop(): Promise<void> {
    const server = this.#server;
    if (server?.kill("SIGQUIT")) await once(server, "close");
  }

  /** The URL of a new, empty database. */
  async database(): Promise<string> {
    const name = `test${++this.#databases}`;
    await this.sql(this.#urlOf("postgres"), `CREATE DATABASE ${name}`);
    return this.#urlOf(name);
  }

  /** A line for each row, with `|` between its columns. */
  async sql(url: string, statement: string): Promise<string[]> {
    const psql = join(this.programs, "psql");
    const { stdout } = await promisify(execFile)(psql, ["-XAtq", "-c", statement, url]);
    return stdout.split("\n").filter(Boolean);
  }

  async remove(): Promise<void> {
    await this.stop();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #urlOf(name: string): string {
    return `postgres://glossa:${PASSWORD}@127.0.0.1:${this.port}/${name}`;
  }
}

/**
 * Call this at the top of a test file. What it returns gives the file's cluster, started at its
 * first use; that skips the test, and says so, where PostgreSQL is not installed.
 */
export function usePostgres(): (context: TestContext) => Promise<Postgres> {
  let cluster: Promise<Postgres> | undefined;
  afterAll(async () => (await cluster)?.remove());
  return (context) => {
    const programs = findPrograms();
    if (!programs) {
      const note = "PostgreSQL is not installed";
      console.warn(`Skipping "${context.task.name}": ${note}.`);
      return context.skip(note);
    }
    cluster ??= freePort().then((port) => new Postgres(programs, port).create());
    return cluster;
  };
}
