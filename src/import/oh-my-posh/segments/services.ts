// Oh-my-posh's segments for clouds, clusters, projects and other version control.
import { fact, literal, runtimeValue } from "../../evaluate/text";
import { all, any, call, concat, type Expression, env, not, sameText, type Test, withNamed } from "../../tree/build";
import type { Fields } from "../template/values";
import type { Findings, Kind } from "./kind";
import { renamed } from "./session";

function found(
  enabled: Test,
  template: string,
  values: Readonly<Record<string, Expression>>,
  more: Fields = {},
): Findings {
  return {
    enabled,
    template,
    fields: {
      ...Object.fromEntries(Object.entries(values).map(([name, value]) => [name, runtimeValue(value)])),
      ...more,
    },
  };
}

const has = (program: string): Test => call("is-installed", program);
const NO_CHANGES = { fields: { Changed: { test: false }, String: [] } };

export const SERVICES: Readonly<Record<string, Kind>> = {
  aws(options) {
    const [profile, region] = [call("posh-aws-profile"), call("posh-aws-region")];
    const alias = call("replace", call("replace-matching", region, "orth|outh|ast|est|entral", ""), "-", "");
    const enabled = all(profile, options.isOn("display_default", true) || not(sameText(profile, "default")));
    return found(enabled, " {{ .Profile }}{{ if .Region }}@{{ .Region }}{{ end }} ", {
      Profile: profile,
      Region: region,
      RegionAlias: alias,
    });
  },
  az() {
    const setting = (...keys: string[]): Expression =>
      call("json", call("azure-file"), "subscriptions", "isDefault=true", ...keys);
    const values = {
      Name: call("azure-subscription"),
      ID: setting("id"),
      State: setting("state"),
      TenantID: setting("tenantId"),
      EnvironmentName: setting("environmentName"),
      TenantDisplayName: setting("tenantDisplayName"),
    };
    return found(values.Name, " {{ .Name }} ", values, {
      Origin: literal("CLI"),
      User: { fields: { Name: fact("azure-user"), Type: runtimeValue(setting("user", "type")) } },
    });
  },
  azd() {
    const setting = (key: string): Expression => call("json", call("find-up", ".azure/config.json"), key);
    return found(setting("defaultEnvironment"), " \uebd8 {{ .DefaultEnvironment }} ", {
      DefaultEnvironment: setting("defaultEnvironment"),
      Version: setting("version"),
    });
  },
  gcp() {
    const setting = (section: string, key: string): Expression => call("gcloud-setting", section, key);
    const values = {
      Project: setting("core", "project"),
      Account: setting("core", "account"),
      Region: setting("compute", "region"),
      ActiveConfig: call("gcloud-configuration"),
    };
    return found(
      all(values.ActiveConfig, any(values.Project, values.Account, values.Region)),
      " {{ .Project }} ",
      values,
    );
  },
  kubectl(options) {
    const [context, cluster] = [call("kube-context"), call("kube-setting", "cluster")];
    const values = { Namespace: call("kube-setting", "namespace"), User: call("kube-setting", "user") };
    return found(
      all(context, options.isOn("parse_kubeconfig", true) || has("kubectl")),
      " {{ .Context }}{{ if .Namespace }} :: {{ .Namespace }}{{ end }} ",
      values,
      {
        Context: renamed(context, options.pairs("context_aliases")),
        Cluster: renamed(cluster, options.pairs("cluster_aliases")),
      },
    );
  },
  docker(options) {
    const context = call(
      "or",
      env("DOCKER_MACHINE_NAME"),
      call("docker-address"),
      call("match", call("docker-context"), "^(?!default$).+"),
    );
    const files = options.texts("extensions", [
      "compose.yml",
      "compose.yaml",
      "docker-compose.yml",
      "docker-compose.yaml",
      "Dockerfile",
    ]);
    return found(
      options.text("display_mode") === "files" ? files.length > 0 && call("has-file", ...files) : context,
      " \uf308 {{ .Context }} ",
      { Context: context },
    );
  },
  terraform(options) {
    const wanted = call(
      "match",
      concat(call("read", "versions.tf"), call("read", "main.tf")),
      'required_version *= *"([^"]{1,40})"',
    );
    const isHere = any(
      call("is-folder", ".terraform"),
      options.isOn("fetch_version") && call("has-file", "versions.tf", "main.tf", "terraform.tfstate"),
    );
    const template = " {{ .WorkspaceName }}{{ if .Version }} {{ .Version }}{{ end }} ";
    return found(
      all(isHere, has(options.text("command", "terraform"))),
      template,
      { WorkspaceName: call("terraform-workspace") },
      { Version: options.isOn("fetch_version") ? runtimeValue(wanted) : [] },
    );
  },
  helm(options) {
    const isHere =
      options.text("display_mode") !== "files" ||
      call("find-up-matching", "", "Chart.yml", "Chart.yaml", "helmfile.yaml", "helmfile.yml");
    return found(all(isHere, call("helm-version")), " Helm {{ .Version }}", { Version: call("helm-version") });
  },
  pulumi: (options) =>
    found(
      all(call("has-file", "Pulumi.yaml"), has("pulumi")),
      "\ue873 {{ .Stack }}",
      { Name: call("yaml", "Pulumi.yaml", "name") },
      {
        Stack: options.isOn("fetch_stack") ? fact("pulumi-stack") : [],
        User: options.isOn("fetch_about") ? fact("pulumi-user") : [],
      },
    ),
  firebase: () => found(call("posh-firebase"), " {{ .Project }} ", { Project: call("posh-firebase") }),
  talosctl: () =>
    found(call("yaml", "~/.talos/config", "context"), " {{ .Context }} ", {
      Context: call("yaml", "~/.talos/config", "context"),
    }),
  cftarget(options) {
    const setting = (...keys: string[]): Expression =>
      call("json", concat(call("or", env("CF_HOME"), "~"), "/.cf/config.json"), ...keys);
    const isHere = options.text("display_mode") !== "files" || call("find-up", "manifest.yml");
    const values = {
      Org: setting("OrganizationFields", "Name"),
      Space: setting("SpaceFields", "Name"),
      URL: setting("Target"),
    };
    return found(all(isHere, values.Org, has("cf")), "{{ .Org }}{{ if .Space }}/{{ .Space }}{{ end }}", values);
  },
  project(options) {
    const values = {
      Type: call("posh-project-type"),
      Name: call("posh-project-name"),
      Version: call("manifest-version"),
      Target: call("target-framework"),
    };
    const template =
      " {{ if .Version }}\uf487 {{ .Version }} {{ end }}{{ if .Name }}{{ .Name }} {{ end }}{{ if .Target }}\uf4de {{ .Target }} {{ end }}";
    return found(options.isOn("always_enabled") || values.Type, template, values, { Error: [] });
  },
  mercurial(options, { note }) {
    if (options.isOn("fetch_status")) note("the status of Mercurial is left out");
    return found(call("hg-folder"), "hg {{ .Branch }} ", { Branch: call("hg-name") }, { Working: NO_CHANGES });
  },
  fossil: () =>
    found(call("fossil-name"), " \ue725 {{ .Branch }} ", { Branch: call("fossil-name") }, { Status: NO_CHANGES }),
  jujutsu: () =>
    found(
      call("jj-change-id"),
      " \uf1fa{{ .ChangeID }}{{ if .Working.Changed }} \uf044 {{ .Working.String }}{{ end }} ",
      {
        ChangeID: withNamed(call("jj-change"), { icon: "" }),
        ClosestBookmarks: withNamed(call("jj-bookmark"), { icon: "" }),
      },
      { Working: { fields: { Changed: { test: call("jj-changes") }, String: fact("jj-changes") } } },
    ),
};
