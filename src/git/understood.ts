// The settings and variables of git's that subline understands. Any other that may bear on a status makes it stale.
// The lists were compared with git 2.55.
import type { Environment } from "../system/environment";
import type { Setting } from "./formats/config";

/** The names in a section that may bear on a status. `*.name` is in any subsection. */
interface Section {
  /** These bear on a status or its speed, and name no program. A sealed git gets them. */
  readonly passed?: string;
  /** Subline applies these itself. */
  readonly heeded?: string;
  /** These have no bearing: some are git's on other systems or from long ago, and some are common slips. */
  readonly irrelevant?: string;
}

const SECTIONS: Readonly<Record<string, Section | undefined>> = {
  attr: { passed: "tree" },
  core: {
    passed: `attributesfile autocrlf bigfilethreshold checkroundtripencoding checkstat commitgraph eol excludesfile
      filemode ignorecase ignorestat maxtreedepth multipackindex packedgitlimit packedgitwindowsize precomposeunicode
      preloadindex sparsecheckout sparsecheckoutcone symlinks trustctime untrackedcache usereplacerefs`,
    heeded: "bare fsmonitor repositoryformatversion worktree",
    irrelevant: `abbrev alternaterefscommand alternaterefsprefixes askpass commentchar commentstring compression createobject
      deltabasecachelimit editor filesreflocktimeout fsmonitorhookversion fsync fsyncmethod fsyncobjectfiles gitproxy
      hidedotfiles hookspath lockfilepid logallrefupdates loosecompression notesref packedrefstimeout pager
      prefersymlinkrefs protecthfs protectntfs quotepath safecrlf sharedrepository splitindex sshcommand unsetenvvars
      warnambiguousrefs whitespace
      fscache legacyheaders longpaths restrictinheritedhandles usebuiltinfsmonitor
      attributefile autoclrf browser color defaultbranch email excludefile excludesfiles ignorefile name ui`,
  },
  diff: {
    passed: "algorithm renamelimit renames *.binary",
    heeded: "ignoresubmodules",
    irrelevant: `autorefreshindex colormoved colormovedws compactionheuristic context dirstat dstprefix external guitool
      indentheuristic interhunkcontext mnemonicprefix noprefix orderfile relative srcprefix statgraphwidth statnamewidth
      submodule suppressblankempty tool trustexitcode wordregex wserrorhighlight
      *.algorithm *.cachetextconv *.command *.funcname *.textconv *.trustexitcode *.wordregex *.xfuncname
      color colorwords conflictstyle patience prompt *.cmd *.path *.prompt *.tool`,
  },
  feature: { passed: "experimental manyfiles" },
  filter: { heeded: "*.clean *.process *.required", irrelevant: "*.smudge" },
  fsmonitor: { irrelevant: "allowremote socketdir" },
  index: { passed: "sparse threads", irrelevant: "recordendofindexentries recordoffsettable skiphash version" },
  sparse: { passed: "expectfilesoutsideofpatterns" },
  status: {
    passed: "renamelimit renames showuntrackedfiles",
    irrelevant:
      "aheadbehind branch color comparebranches displaycommentprefix relativepaths short showstash submodulesummary",
  },
  submodule: {
    heeded: "*.ignore",
    irrelevant: `active alternateerrorstrategy alternatelocation fetchjobs propagatebranches recurse
      *.active *.branch *.fetchrecursesubmodules *.gitdir *.path *.shallow *.update *.url`,
  },
};

/** The conditions of `includeIf` that `settings.ts` can judge. */
const CONDITIONS = ["gitdir:", "gitdir/i:", "onbranch:", "hasconfig:remote.*.url:"];

const sectionOf = (key: string): string => key.slice(0, key.indexOf("."));

function isIn(list: string | undefined, key: string): boolean {
  const lastDot = key.lastIndexOf(".");
  const name = key.indexOf(".") === lastDot ? key.slice(lastDot + 1) : `*${key.slice(lastDot)}`;
  return list !== undefined && ` ${list.replaceAll("\n", " ")} `.includes(` ${name} `);
}

export const isPassedOn = (key: string): boolean => isIn(SECTIONS[sectionOf(key)]?.passed, key);

export const mayBearOnStatus = (key: string): boolean =>
  Object.hasOwn(SECTIONS, sectionOf(key)) && !isIn(SECTIONS[sectionOf(key)]?.irrelevant, key);

function isUnknown({ key }: Setting): boolean {
  if (sectionOf(key) === "includeif") return !CONDITIONS.some((start) => key.startsWith(start, "includeif.".length));
  return mayBearOnStatus(key) && !isPassedOn(key) && !isIn(SECTIONS[sectionOf(key)]?.heeded, key);
}

/** Each without its `GIT_`. A sealed git gets only the first list. */
const PASSED_VARIABLES = `ATTR_NOSYSTEM ATTR_SOURCE BASENAME_FACTOR EXEC_PATH GRAFT_FILE NO_REPLACE_OBJECTS
  REPLACE_REF_BASE SHALLOW_FILE`;
const HEEDED_VARIABLES = `ALTERNATE_OBJECT_DIRECTORIES CEILING_DIRECTORIES COMMON_DIR CONFIG_* DIR
  DISCOVERY_ACROSS_FILESYSTEM INDEX_FILE OBJECT_DIRECTORY REFERENCE_BACKEND WORK_TREE`;
/** Git's own, then those that its scripts, other prompts, build servers and people's rc files use. */
const IRRELEVANT_VARIABLES = `ADVICE ALLOW_* ASKPASS* AUTHOR_* CHERRY_PICK_HELP COMMIT* CONFIG CURL_* DEFAULT_* DIFF*
  DISABLE_UNTRACKED_CACHE EDITOR EXTERNAL_DIFF* FLUSH FORCE_* GLOB_PATHSPECS HTTP_* ICASE_PATHSPECS IMPLICIT_WORK_TREE
  INDEX_VERSION LITERAL_PATHSPECS MAN_VIEWER MERGE* NAMESPACE NOGLOB_PATHSPECS NOTES_* NO_LAZY_FETCH OPTIONAL_LOCKS
  PAGER* PREFIX PRINT_SHA1_ELLIPSIS PROGRESS_DELAY PROTOCOL* PROXY_* PUSH_* REDIRECT_* REFLOG_ACTION SEQUENCE_EDITOR
  SMART_HTTP SSH* SSL_* TEMPLATE_DIR TERMINAL_PROMPT TEXTDOMAINDIR TRACE* TRANSPORT_HELPER_DEBUG USER*
  ACCESS_TOKEN AUTO_FETCH* BASE* BRANCH* CHECKOUT* CLEAN_FLAGS CLIFF_* CLONE* COMPLETION_* CREDENTIAL* DEPTH DUET_*
  EMAIL EXE* FETCH_* FUZZY_* HASH HOME HOST* INSTALL_ROOT INTERNAL_* LFS_* LOCAL_BRANCH LOG_* NAME ORG* PASS* PAT PATH
  PREVIOUS_* PROJECT* PROMPT* PS1* PYTHON_* RADAR_* REF REMOTE* REPO* REV* ROOT SHA* SIGNING* STATUS* STRATEGY SUBMODULE_*
  SUBREPO_* TAG* TOKEN* TOWN_* URL* VERSION* WORKSPACE*`;

const nameIn = (entry: string): string => entry.slice("GIT_".length, entry.indexOf("="));

function isListed(list: string, entry: string): boolean {
  const name = nameIn(entry);
  const names = (word: string): boolean => (word.endsWith("*") ? name.startsWith(word.slice(0, -1)) : name === word);
  return list.replaceAll("\n", " ").split(" ").some(names);
}

export const isPassedVariable = (entry: string): boolean => isListed(PASSED_VARIABLES, entry);

/** The variables that may bear on a status, as `NAME=value`. */
export const bearingVariables = (environment: Environment): string[] =>
  environment.startingWith("GIT_").filter((entry) => isPassedVariable(entry) || !isListed(IRRELEVANT_VARIABLES, entry));

/** The name of the first setting or variable that is not understood; empty if there is none. */
export function firstUnknown(settings: readonly Setting[], environment: Environment): string {
  const isNew = (entry: string): boolean => !isPassedVariable(entry) && !isListed(HEEDED_VARIABLES, entry);
  return settings.find(isUnknown)?.key ?? bearingVariables(environment).find(isNew)?.split("=")[0] ?? "";
}
