// The packages of a release, installed as users would, with no Node on PATH.
import { afterAll, beforeAll, expect, test } from "bun:test";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { version } from "../../package.json";
import { ROOT } from "../../scripts/build";
import { FORMULA, writeIndex } from "../../scripts/release/listing";
import { archiveOf, packageFor } from "../../scripts/release/packages";
import { needs, useWorld, withReal } from "../support/world";

const world = useWorld();
const TARGET = `${process.platform}-${process.arch}`;
const out = mkdtempSync(`${tmpdir()}/subline-release-`);
/** What becomes of the archive on its way. */
let tamper = (bytes) => bytes;
let server = null;

beforeAll(async () => {
  const serve = ({ url }) => {
    const bytes = readFileSync(`${out}/${url.split("/").at(-1)}`);
    return new Response(url.endsWith(".tar.gz") ? tamper(bytes) : bytes);
  };
  server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: serve, error: () => new Response("", { status: 404 }) });
  await packageFor(TARGET, out);
  writeIndex(out, server.url.origin);
}, 120_000);

afterAll(() => {
  server.stop(true);
  rmSync(out, { recursive: true });
});

async function install(env = {}) {
  const child = Bun.spawn(["sh", `${out}/install.sh`], {
    env: { HOME: world.box.home, PATH: "/usr/bin:/bin", ...env },
    stderr: "pipe",
  });
  return { err: await child.stderr.text(), code: await child.exited };
}

const promptBy = (binary) =>
  world.box.exec([world.box.path(binary), "--shell", "plain", "--theme", "minimal"], { env: { PATH: "/none" } }).out;

needs("curl")("install.sh installs the binary, its manual page and its completions", async () => {
  expect(await install()).toEqual({ err: "", code: 0 });
  expect(promptBy(".local/bin/subline")).toBe("\n~\n▲ ");
  expect(world.box.sh(".local/bin/subline --version")).toMatch(
    new RegExp(`^subline ${version}, commit \\w+, \\w+ system layer\n$`),
  );
  expect(
    ["man/man1/subline.1", "zsh/site-functions/_subline"].map((path) => world.has(`.local/share/${path}`)),
  ).toEqual([true, true]);
});

needs("curl")("a download that is cut off, wrong or missing leaves the old binary", async () => {
  const old = world.box.write(".local/bin/subline", "old");
  const wrong = `install.sh: ${archiveOf(TARGET)} does not have the right checksum. Nothing was changed.\n`;
  for (const damage of [
    (bytes) => bytes.subarray(0, 100_000),
    (bytes) => Buffer.from(bytes).fill(0, 500, 501).fill(1, 501, 502),
  ]) {
    tamper = damage;
    expect(await install()).toEqual({ err: wrong, code: 1 });
  }
  tamper = () => {
    throw new Error("gone");
  };
  expect((await install()).err).toEndWith(
    `cannot download ${server.url.origin}/${archiveOf(TARGET)}. Nothing was changed.\n`,
  );
  tamper = (bytes) => bytes;
  expect([readFileSync(old, "utf8"), readdirSync(world.box.path(".local/bin"))]).toEqual(["old", ["subline"]]);
});

withReal("dpkg")("dpkg installs and removes the .deb", () => {
  const deb = readdirSync(out).find((name) => name.endsWith(".deb"));
  const dpkg = `mkdir -p root/var/lib/dpkg; PATH=$PATH:/sbin:/usr/sbin dpkg --root=$HOME/root --log=/dev/null --force-not-root --force-depends`;
  world.box.sh(`${dpkg} -i ${out}/${deb}`);
  expect(promptBy("root/usr/bin/subline")).toBe("\n~\n▲ ");
  world.box.sh(`${dpkg} -r subline`);
  expect(world.has("root/usr/bin/subline")).toBe(false);
});

test("the formula names the archive with its checksum", () => {
  const [sum] = readFileSync(`${out}/SHA256SUMS`, "utf8").split(" ");
  expect(readFileSync(`${out}/${FORMULA}`, "utf8")).toContain(
    `url "${server.url.origin}/${archiveOf(TARGET)}"\n      sha256 "${sum}"`,
  );
});

withReal("actionlint")("the workflows are well formed", () => {
  const files = readdirSync(`${ROOT}/.github/workflows`).map((name) => `${ROOT}/.github/workflows/${name}`);
  expect(world.box.exec(["actionlint", ...files])).toEqual({ out: "", err: "", code: 0 });
});

withReal("lintian", "dpkg")("lintian's only errors wait for a licence or a maintainer, or for stripping", () => {
  const deb = readdirSync(out).find((name) => name.endsWith(".deb"));
  const errors = [...world.box.exec(["lintian", `${out}/${deb}`]).out.matchAll(/^E: subline: (\S+)/gm)];
  expect(errors.map(([, tag]) => tag)).toEqual([
    "bogus-mail-host-in-debian-changelog",
    "malformed-contact",
    "no-copyright-file",
    "unstripped-binary-or-object",
  ]);
});

needs("curl")(
  "install.sh says what a system lacks, and works with a curl that may not write to the folder",
  async () => {
    const PATH = `${world.box.home}/fake:/usr/bin:/bin`;
    world.box.program("curl", `case "$*" in *"$HOME"/.*) exit 23 ;; esac; exec ${Bun.which("curl")} "$@"`, "fake");
    expect(await install({ PATH })).toEqual({ err: "", code: 0 });
    world.box.program("uname", '[ "$1" = -s ] && echo Darwin || echo arm64', "fake");
    world.box.program("sw_vers", "echo 12.7.6", "fake");
    expect((await install({ PATH })).err).toBe("install.sh: subline needs macOS 13 or later. Nothing was changed.\n");
  },
);
