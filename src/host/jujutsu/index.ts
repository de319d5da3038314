// Asks Jujutsu about commits, without a snapshot. Its answer is kept until the next operation.
import type { JujutsuQuery } from "../../../vm/host";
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

export function jujutsuRun(program: string, root: string, query: JujutsuQuery, environment: Environment): Kept {
  // In a second workspace, `repo` is a file that names the first one's.
  const repoPath = under(`${root}/.jj`, readText(`${root}/.jj/repo`, 4096)?.trim() ?? "repo");
  const workspace = { root, repository: files.realPath(repoPath) ?? repoPath };
  const { texts, variables } = readJujutsuConfig(workspace, isListed(root, environment), environment);
  const operations = (files.list(`${repoPath}/op_heads/heads`, 64) ?? []).map(({ name }) => name).sort();
  const stamps = [program, `${root}/.jj/working_copy/checkout`].map((path) => stampOf(files.stat(path)));
  const keeping = {
    entry: Store.name("jj", `${root}\0${query.revisions}\0${query.template}`),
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
      "--config=ui.log-word-wrap=false",
    ];
    const argv = [program, ...options, "log", "--no-graph", "-r", query.revisions, "-T", query.template];
    return {
      argv,
      cwd: "/",
      environment: childEnvironment(environment, "/", { JJ_CONFIG: sandbox?.config }),
      limit: MAX_TEXT_BYTES,
    };
  });
}
