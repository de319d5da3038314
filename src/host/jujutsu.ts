// Asks Jujutsu about the working-copy commit, without a snapshot and without the repository's config.
//
// jj runs in a private workspace of links to the repository's data, which has no config files. Its answer is kept until
// the repository's next operation.
import { hashOf } from "../cache/hash";
import { Store } from "../cache/store";
import { isListed } from "../git/sealed/trusted";
import { files } from "../system";
import type { Environment } from "../system/environment";
import { baseFolder, childEnvironment, homeOf, makeFolders, readText, stampOf } from "../system/io";
import { under } from "../system/paths";
import { FOR_GOOD, Kept } from "./kept";
import { MAX_TEXT_BYTES } from "./output";

const DATA = ["store", "op_store", "op_heads", "index", "submodule_store"];
const RETRY_AFTER = 10_000;

/** Null if it cannot be made. */
function privateWorkspace(root: string, repository: string, environment: Environment): string | null {
  const store = new Store(environment);
  const folder = `${store.folder}/sealed/jj-${hashOf(`${root}\0${repository}`)}`;
  const link = (target: string, path: string): boolean =>
    files.makeLink(target, path) || files.readLink(path) === target;
  const isMade =
    store.prepare() &&
    makeFolders(`${folder}/.jj/repo`) &&
    link(`${root}/.jj/working_copy`, `${folder}/.jj/working_copy`) &&
    DATA.every((name) => link(`${repository}/${name}`, `${folder}/.jj/repo/${name}`));
  return isMade ? folder : null;
}

export function jujutsuRun(program: string, root: string, template: string, environment: Environment): Kept {
  // In a second workspace, `repo` is a file that names the first one's.
  const repository = under(`${root}/.jj`, readText(`${root}/.jj/repo`, 4096)?.trim() ?? "repo");
  const isTrusted = isListed(root, environment);
  const operations = (files.list(`${repository}/op_heads/heads`, 64) ?? []).map(({ name }) => name).sort();
  const config = `${baseFolder(environment, "XDG_CONFIG_HOME", ".config")}/jj/config.toml`;
  const inputs = [
    program,
    `${root}/.jj/working_copy/checkout`,
    environment.get("JJ_CONFIG") || config,
    `${homeOf(environment)}/.jjconfig.toml`,
  ];
  const keeping = {
    entry: Store.name("jj", `${root}\0${template}`),
    state: hashOf([isTrusted, ...operations, ...inputs.map((path) => stampOf(files.stat(path)))].join("\0")),
    life: FOR_GOOD,
    lifeOfFailure: RETRY_AFTER,
  };
  return new Kept(keeping, environment, () => {
    // With no workspace to name, jj fails, as it should.
    const workspace = isTrusted ? root : (privateWorkspace(root, repository, environment) ?? "/dev/null");
    const options = ["-R", workspace, "--ignore-working-copy", "--at-op=@", "--color=never", "--no-pager"];
    const argv = [program, ...options, "log", "--no-graph", "-r", "@", "-T", template];
    return { argv, cwd: "/", environment: childEnvironment(environment, "/"), limit: MAX_TEXT_BYTES };
  });
}
