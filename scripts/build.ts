// Builds dist/subline for this machine. `release/` builds for others.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { version } from "../package.json";

export const ROOT = join(import.meta.dir, "..");
export const ENTRY = join(ROOT, "src/main.ts");

/** A default binary runs the `preload` of a bunfig.toml in the working directory, and loads its .env. */
export const NO_AUTOLOAD = {
  autoloadBunfig: false,
  autoloadDotenv: false,
  autoloadPackageJson: false,
  autoloadTsconfig: false,
};

/** Parts of Bun that `trim` would keep although subline never uses them. `native-code` must stay, for dlopen. */
const UNUSED =
  `cli lint fmt check install aot repl create upgrade run execve reload open-in-editor process-report dialogs
  ipc jit interpreter bundler macros test inspector profiler source-maps image archive sqlite sql redis s3
  html-rewriter
  native-addons webassembly shell webview fetch serve bun-info dns http2 http3 bundled-root-certs websocket udp
  worker node-vm node-crypto web-crypto password brotli intl intl-segmenter temporal bun-jsc serialize shadow-realm
  module-graph mmap alloc-unsafe plugin fs-router cron secrets markdown json5 jsonl glob semver diff
  color cookie csrf url-pattern`.split(/\s+/);

export const NATIVE = { aot: true, functionSource: false, trim: { remove: UNUSED, locales: ["en"] } };
export const INTERPRETED = { trim: true };

function buildId(): string {
  const hasher = new Bun.CryptoHasher("sha256").update(Bun.version);
  for (const folder of ["src", "vm"]) {
    for (const name of readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).sort()) {
      const path = join(ROOT, folder, name);
      if (statSync(path).isFile()) hasher.update(`${name}\0`).update(readFileSync(path));
    }
  }
  return hasher.digest("hex").slice(0, 16);
}

function commit(): string {
  const script = "test -e .git && git rev-parse --short HEAD 2>/dev/null || echo unknown";
  return Bun.spawnSync(["sh", "-c", script], { cwd: ROOT }).stdout.toString().trim();
}

/** The file is replaced in one step, as a running shell may be using it. */
export async function compile(entry: string, outfile: string, options: object): Promise<void> {
  const draft = `${outfile}.${process.pid}`;
  mkdirSync(dirname(outfile), { recursive: true });
  await Bun.build({
    entrypoints: [entry],
    minify: true,
    bytecode: !("aot" in options),
    define: {
      SUBLINE_VERSION: JSON.stringify(version),
      SUBLINE_COMMIT: JSON.stringify(commit()),
      SUBLINE_BUILD_ID: JSON.stringify(buildId()),
    },
    compile: { ...NO_AUTOLOAD, ...options, outfile: draft },
  });
  // As Bun writes it, the file lies in the page cache in small pieces, and each start takes a millisecond longer.
  copyFileSync(draft, `${draft}.copy`);
  rmSync(draft);
  renameSync(`${draft}.copy`, outfile);
}

export async function build(binary = join(ROOT, "dist/subline")): Promise<void> {
  try {
    await compile(ENTRY, binary, NATIVE);
    const { stdout } = Bun.spawnSync([binary, "--shell", "plain", "-e", 'stdout("/bin/echo", "ok")'], {
      env: { SUBLINE_TIMEOUT: "20000" },
    });
    if (stdout.toString() !== "ok") throw new Error("the binary does not work");
  } catch (error) {
    // Compiling ahead of time is experimental, and has only been tried on Linux x64.
    if (process.platform === "linux" && process.arch === "x64") throw error;
    console.error(`The native build failed (${error}), so this one keeps the interpreter.`);
    await compile(ENTRY, binary, INTERPRETED);
  }
  console.error(`Built ${relative(ROOT, binary)} (${(statSync(binary).size / 1e6).toFixed(1)} MB)`);
}

if (import.meta.main) await build();
