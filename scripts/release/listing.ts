// Writes what names all the packages of a release: the checksums, the installer and the Homebrew formula.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { description, version } from "../../package.json";
import { archiveOf, COMPLETIONS } from "./packages";

/** Homebrew takes a formula only from a tap: a repository named `homebrew-…` with this layout. */
export const FORMULA = "homebrew-subline/Formula/subline.rb";

function formula(url: string, sums: ReadonlyMap<string, string>): string {
  const system = (word: string, os: string): string => {
    const processors = Object.entries({ arm: "arm64", intel: "x64" }).flatMap(([kind, name]) => {
      const archive = archiveOf(`${os}-${name}`);
      return sums.has(archive)
        ? [`    on_${kind} do\n      url "${url}/${archive}"\n      sha256 "${sums.get(archive)}"\n    end\n`]
        : [];
    });
    return processors.length === 0
      ? ""
      : `  on_${word} do\n${os === "darwin" ? "    depends_on macos: :ventura\n\n" : ""}${processors.join("")}  end\n\n`;
  };
  return `class Subline < Formula
  desc "${description.replace(/^A f/, "F")}"
  homepage "${url}"
  version "${version}"

${system("macos", "darwin")}${system("linux", "linux")}  def install
    bin.install "bin/subline"
    man1.install "share/man/man1/subline.1"
${(["bash", "zsh", "fish"] as const).map((shell) => `    ${shell}_completion.install "${COMPLETIONS[shell]}"\n`).join("")}  end

  test do
    assert_equal "2", shell_output("#{bin}/subline --shell plain -e 'add(1, 1)'")
  end
end
`;
}

/** `url` is where the files will be served from. Gives a line about each file. */
export function writeIndex(out: string, url: string): string[] {
  const names = readdirSync(out)
    .filter((name) => /^subline.*\.(?:tar\.gz|deb)$/.test(name))
    .sort();
  const sums = new Map(
    names.map((name) => [name, Bun.CryptoHasher.hash("sha256", readFileSync(join(out, name)), "hex")]),
  );
  writeFileSync(join(out, "SHA256SUMS"), [...sums].map(([name, sum]) => `${sum}  ${name}\n`).join(""));
  const installer = readFileSync(join(import.meta.dir, "install.sh"), "utf8");
  writeFileSync(join(out, "install.sh"), installer.replace("@url@", url).replace("@version@", version), {
    mode: 0o755,
  });
  if (url !== "") {
    mkdirSync(dirname(join(out, FORMULA)), { recursive: true });
    writeFileSync(join(out, FORMULA), formula(url, sums));
  }
  const written = [...names, "SHA256SUMS", "install.sh"].map((name) => join(out, name));
  return [
    ...written,
    url === "" ? "The Homebrew formula needs --url, and install.sh then needs no SUBLINE_URL." : join(out, FORMULA),
  ];
}
