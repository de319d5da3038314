// Oh-my-posh's segments for clouds, clusters, projects and other version control.

import { literal, runtimeValue } from "../../evaluate/text";
import { all, any, call, not, sameText, type Test } from "../../tree/build";
import type { Table } from "../config";
import { type Kind, renamed, textFields } from "./kind";

const NO_CHANGES = { fields: { Changed: { test: false }, String: [] } };

const needsFiles = (options: Table): boolean => options.text("display_mode") === "files";

function hasDockerFiles(options: Table): Test {
  if (!Array.isArray(options.raw("extensions"))) return call("posh-docker-files");
  return options.texts("extensions").length > 0 && call("has-file", ...options.texts("extensions"));
}

export const SERVICES: Readonly<Record<string, Kind>> = {
  aws: (options) => ({
    enabled: all(
      call("posh-aws-profile"),
      options.isOn("display_default", true) || not(sameText(call("posh-aws-profile"), "default")),
    ),
    template: " {{ .Profile }}{{ if .Region }}@{{ .Region }}{{ end }} ",
    fields: textFields({
      Profile: call("posh-aws-profile"),
      Region: call("posh-aws-region"),
      RegionAlias: call("posh-aws-region-alias"),
    }),
  }),
  az: () => ({
    enabled: call("azure-subscription"),
    template: " {{ .Name }} ",
    fields: {
      ...textFields({
        Name: call("azure-subscription"),
        ID: call("posh-azure", "id"),
        State: call("posh-azure", "state"),
        TenantID: call("posh-azure", "tenantId"),
        EnvironmentName: call("posh-azure", "environmentName"),
        TenantDisplayName: call("posh-azure", "tenantDisplayName"),
      }),
      Origin: literal("CLI"),
      User: { fields: textFields({ Name: call("azure-user"), Type: call("posh-azure-user-type") }) },
    },
  }),
  azd: () => ({
    enabled: call("posh-azd", "defaultEnvironment"),
    template: " \uebd8 {{ .DefaultEnvironment }} ",
    fields: textFields({
      DefaultEnvironment: call("posh-azd", "defaultEnvironment"),
      Version: call("posh-azd", "version"),
    }),
  }),
  gcp: () => ({
    enabled: call("posh-has-gcp"),
    template: " {{ .Project }} ",
    fields: textFields({
      Project: call("posh-gcp-project"),
      Account: call("posh-gcp-account"),
      Region: call("posh-gcp-region"),
      ActiveConfig: call("gcloud-configuration"),
    }),
  }),
  kubectl: (options) => ({
    enabled: all(call("kube-context"), options.isOn("parse_kubeconfig", true) || call("is-installed", "kubectl")),
    template: " {{ .Context }}{{ if .Namespace }} :: {{ .Namespace }}{{ end }} ",
    fields: {
      ...textFields({ Namespace: call("kube-setting", "namespace"), User: call("kube-setting", "user") }),
      Context: renamed(call("kube-context"), options.pairs("context_aliases")),
      Cluster: renamed(call("kube-setting", "cluster"), options.pairs("cluster_aliases")),
    },
  }),
  docker: (options) => ({
    enabled: needsFiles(options) ? hasDockerFiles(options) : call("posh-docker-context"),
    template: " \uf308 {{ .Context }} ",
    fields: textFields({ Context: call("posh-docker-context") }),
  }),
  terraform: (options) => ({
    enabled: all(
      any(call("posh-has-terraform"), options.isOn("fetch_version") && call("posh-terraform-files")),
      call("is-installed", options.text("command", "terraform")),
    ),
    template: " {{ .WorkspaceName }}{{ if .Version }} {{ .Version }}{{ end }} ",
    fields: textFields({
      WorkspaceName: call("terraform-workspace"),
      Version: options.isOn("fetch_version") && call("posh-terraform-version"),
    }),
  }),
  helm: (options) => ({
    enabled: all(!needsFiles(options) || call("posh-helm-file"), call("helm-version")),
    template: " Helm {{ .Version }}",
    fields: textFields({ Version: call("helm-version") }),
  }),
  pulumi: (options) => ({
    enabled: call("posh-has-pulumi"),
    template: "\ue873 {{ .Stack }}",
    fields: textFields({
      Name: call("posh-pulumi-name"),
      Stack: options.isOn("fetch_stack") && call("pulumi-stack"),
      User: options.isOn("fetch_about") && call("pulumi-user"),
    }),
  }),
  firebase: () => ({
    enabled: call("posh-firebase"),
    template: " {{ .Project }} ",
    fields: textFields({ Project: call("posh-firebase") }),
  }),
  talosctl: () => ({
    enabled: call("posh-talos-context"),
    template: " {{ .Context }} ",
    fields: textFields({ Context: call("posh-talos-context") }),
  }),
  cftarget: (options) => ({
    enabled: all(!needsFiles(options) || call("posh-cf-manifest"), call("posh-has-cf-target")),
    template: "{{ .Org }}{{ if .Space }}/{{ .Space }}{{ end }}",
    fields: textFields({ Org: call("posh-cf-org"), Space: call("posh-cf-space"), URL: call("posh-cf-url") }),
  }),
  project: (options) => ({
    enabled: options.isOn("always_enabled") || call("posh-project-type"),
    template:
      " {{ if .Version }}\uf487 {{ .Version }} {{ end }}{{ if .Name }}{{ .Name }} {{ end }}{{ if .Target }}\uf4de {{ .Target }} {{ end }}",
    fields: textFields({
      Type: call("posh-project-type"),
      Name: call("posh-project-name"),
      Version: call("manifest-version"),
      Target: call("target-framework"),
      Error: false,
    }),
  }),
  mercurial(options, { note }) {
    if (options.isOn("fetch_status")) note("the status of Mercurial is left out");
    return {
      enabled: call("hg-folder"),
      template: "hg {{ .Branch }} ",
      fields: { Branch: runtimeValue(call("hg-name")), Working: NO_CHANGES },
    };
  },
  fossil: () => ({
    enabled: call("fossil-name"),
    template: " \ue725 {{ .Branch }} ",
    fields: { Branch: runtimeValue(call("fossil-name")), Status: NO_CHANGES },
  }),
  jujutsu: () => ({
    enabled: call("jj-change-id"),
    template: " \uf1fa{{ .ChangeID }}{{ if .Working.Changed }} \uf044 {{ .Working.String }}{{ end }} ",
    fields: {
      ...textFields({ ChangeID: call("posh-jj-change"), ClosestBookmarks: call("posh-jj-bookmark") }),
      Working: { fields: { Changed: { test: call("jj-changes") }, String: runtimeValue(call("jj-changes")) } },
    },
  }),
};
