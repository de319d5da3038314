// Asks Jujutsu about the working-copy commit, without a snapshot. Its answer is kept until the next operation.
import { hashOf } from "../../cache/hash";
import { Store } from "../../cache/store";
import { isListed } from "../../git/sealed/trusted";
import { files } from "../../system";
import type { Environment } from "../../system/environment";
import { childEnvironment, readText, stampOf } from "../../system/io";
import { under } from "../../system/paths";
import { FOR_GOOD, Kept } from "../kept";
import { MAX_TEXT_BYTES } from "../output";
import { readJujutsuConfig } from "./config";

const RETRY_AFTER = 10_000;

export function jujutsuRun(program: string, root: string, template: string, environment: Environment): Kept {
  // In a second workspace, `repo` is a file that names the first one's.
  const repoPath = under(`${root}/.jj`, readText(`${root}/.jj/repo`, 4096)?.trim() ?? "repo");
  const workspace = { root, repository: files.realPath(repoPath) ?? repoPath };
  const { texts, variables } = readJujutsuConfig(workspace, isListed(root, environment), environment);
  const operations = (files.list(`${repoPath}/op_heads/heads`, 64) ?? []).map(({ name }) => name).sort();
  const stamps = [program, `${root}/.jj/working_copy/checkout`].map((path) => stampOf(files.stat(path)));
  const keeping = {
    entry: Store.name("jj", `${root}\0${template}`),
    state: hashOf([...operations, ...stamps, ...texts, ...variables].join("\0")),
    life: FOR_GOOD,
    lifeOfFailure: RETRY_AFTER,
  };
  return new Kept(keeping, environment, () => {
    const { privateWorkspace } = require("./workspace") as typeof import("./workspace");
    const sandbox = privateWorkspace(workspace, texts, environment);
    // With no workspace to name, jj fails, as it should.
    const options = [
      "-R",
      sandbox?.root ?? "/dev/null",
      "--ignore-working-copy",
      "--at-op=@",
      "--color=never",
      "--no-pager",
    ];
    const argv = [program, ...options, "log", "--no-graph", "-r", "@", "-T", template];
    return {
      argv,
      cwd: "/",
      environment: childEnvironment(environment, "/", { JJ_CONFIG: sandbox?.config }),
      limit: MAX_TEXT_BYTES,
    };
  });
}
