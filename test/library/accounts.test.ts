// The segments for cloud accounts, by each command's own rules, and beside the command where it is installed.
import { describe, expect, test } from "bun:test";
import { showIn } from "../support/library";
import { extraIf, useWorld } from "../support/world";

const world = useWorld();
const show = showIn(world);

/** These commands call home unless they have no network. */
const OFFLINE = ["unshare", "-rn"];
const canGoOffline = Bun.which("unshare") !== null && Bun.spawnSync([...OFFLINE, "true"]).success;

/** Each case is the files, the variables, and the name that is in force. */
function agrees({ segment, command, answerIn = (out) => out.trim(), always = {} }, cases) {
  const testWithTool = extraIf(canGoOffline && Bun.which(command[0]), `${command[0]} and a network namespace`);
  describe(segment, () => {
    for (const [name, [files, variables, wanted]] of Object.entries(cases)) {
      const prepare = () => {
        for (const [file, text] of Object.entries(files)) world.box.write(file, text);
        const inHome = Object.entries(variables).map(([key, value]) => [key, value.replace("~", world.box.home)]);
        return { ...always, ...Object.fromEntries(inHome) };
      };
      test(name, () => expect(show(segment, prepare())).toBe(wanted));
      testWithTool(`${name}, as ${command[0]} has it`, () => {
        const { out } = world.box.exec([...OFFLINE, ...command], { cwd: world.box.folder("p"), env: prepare() });
        expect(answerIn(out)).toBe(wanted);
      });
    }
  });
}

const GCLOUD = {
  ".config/gcloud/active_config": "work",
  ".config/gcloud/configurations/config_work": "[core]\nproject = work-1\n",
  ".config/gcloud/configurations/config_default": "[core]\nproject = shop-1\n",
};
agrees(
  {
    segment: 'gcloud(icon="")',
    command: ["gcloud", "config", "get", "project"],
    always: { CLOUDSDK_CORE_CHECK_GCE_METADATA: "false" },
  },
  {
    "the active configuration": [GCLOUD, {}, "work-1"],
    "one chosen by a variable": [GCLOUD, { CLOUDSDK_ACTIVE_CONFIG_NAME: "default" }, "shop-1"],
    "no configuration": [GCLOUD, { CLOUDSDK_ACTIVE_CONFIG_NAME: "NONE" }, ""],
    "a project in a variable": [GCLOUD, { CLOUDSDK_CORE_PROJECT: "other" }, "other"],
    "an empty variable still wins": [GCLOUD, { CLOUDSDK_CORE_PROJECT: "" }, ""],
    "XDG_CONFIG_HOME is not read": [GCLOUD, { XDG_CONFIG_HOME: "~/x" }, "work-1"],
  },
);

function azureFiles(environmentName, cloud) {
  const subscriptions = ["test", "live"].map((name) => {
    const user = { name: "u", type: "user" };
    return { id: name, name, user, tenantId: "t", state: "Enabled", isDefault: name === "live", environmentName };
  });
  return {
    ".azure/azureProfile.json": `\ufeff${JSON.stringify({ subscriptions })}`,
    ".azure/config": cloud ? `[cloud]\nname = ${cloud}\n` : "",
  };
}
agrees(
  {
    segment: 'azure(icon="")',
    command: ["az", "account", "show", "--query", "name", "-o", "tsv"],
    always: { AZURE_CORE_COLLECT_TELEMETRY: "0" },
  },
  {
    "the default subscription": [azureFiles("AzureCloud"), {}, "live"],
    "one in the chosen cloud": [azureFiles("AzureChinaCloud", "AzureChinaCloud"), {}, "live"],
    "one in another cloud": [azureFiles("AzureCloud", "AzureChinaCloud"), {}, ""],
    "another cloud in a variable": [azureFiles("AzureCloud"), { AZURE_CLOUD_NAME: "AzureUSGovernment" }, ""],
  },
);

const clouds = (project_name, cloud = "east") => JSON.stringify({ clouds: { [cloud]: { auth: { project_name } } } });
const HOME = { ".config/openstack/clouds.yaml": clouds("home") };
agrees(
  {
    segment: "openstack-project",
    command: ["openstack", "configuration", "show", "-f", "json"],
    answerIn: (out) => JSON.parse(out || "{}")["auth.project_name"] ?? "",
    always: { OS_CLOUD: "east" },
  },
  {
    "the user's file": [HOME, {}, "home"],
    "a file wins over the variable": [HOME, { OS_PROJECT_NAME: "other" }, "home"],
    "the variable fills a gap": [{ "p/clouds.yaml": clouds() }, { OS_PROJECT_NAME: "other" }, "other"],
    XDG_CONFIG_HOME: [{ ...HOME, "x/openstack/clouds.yaml": clouds("xdg") }, { XDG_CONFIG_HOME: "~/x" }, "xdg"],
    "clouds.yml in this folder": [{ ...HOME, "p/clouds.yml": clouds("here") }, {}, "here"],
    "clouds.json in this folder": [{ ...HOME, "p/clouds.json": clouds("here") }, {}, "here"],
    "a first file without the cloud": [{ ...HOME, "p/clouds.yaml": clouds("here", "west") }, {}, ""],
    "a chosen file": [{ ...HOME, f: clouds("chosen") }, { OS_CLIENT_CONFIG_FILE: "~/f" }, "chosen"],
    "a chosen file that is missing": [HOME, { OS_CLIENT_CONFIG_FILE: "~/f" }, "home"],
    "secure.yaml": [{ ...HOME, ".config/openstack/secure.yaml": clouds("secure") }, {}, "secure"],
  },
);
