// Powerlevel10k's segments for clusters and clouds.

import { all, any, call, concat, type Expression, env, eq, not, type Test, withNamed } from "../tree/build";
import { chosen, data, type Text, typed } from "../tree/text";
import type { Config } from "./config";
import { fits } from "./directory";
import type { Maker, Segment } from "./segment";
import { plain } from "./session";

/** It takes the state of the first of its `CLASSES` whose pattern fits the content. */
function classed(
  config: Config,
  name: string,
  own: Segment,
  variables: Readonly<Record<string, Expression>> = {},
  usual: readonly string[] = [],
): Segment {
  const [look] = own.looks;
  const classes = config.list(`${name}_CLASSES`) ?? usual;
  const looks = classes.flatMap((pattern, i) =>
    i % 2 === 0 ? [{ ...look, test: fits(config, look.content ?? [], typed(pattern)), state: classes[i + 1] }] : [],
  );
  const named = Object.entries(variables).map(([key, value]): [string, Text] => [`P9K_${name}_${key}`, data(value)]);
  return { ...own, looks: [...looks, look], variables: Object.fromEntries(named) };
}

const has = (program: string): Test => call("is-installed", program);

const kubernetes: Maker = (config) => {
  const [name, cluster] = [call("kube-context"), call("kube-setting", "cluster")];
  const namespace = call("or", call("kube-setting", "namespace"), "default");
  const part = (gke: string, eks: string): Expression =>
    call("or", call("match", cluster, gke), call("match", cluster, eks));
  const variables = {
    NAME: name,
    NAMESPACE: namespace,
    CLUSTER: cluster,
    USER: call("kube-setting", "user"),
    CLOUD_NAME: part("^(gke)_", "^arn:aws[\\w-]*:(eks):"),
    CLOUD_ACCOUNT: part("^gke_([^_]+)_", "^arn:.*:(\\d+):cluster/"),
    CLOUD_ZONE: part("^gke_[^_]+_([^_]+)_", "^arn:.*:eks:([\\w-]+):"),
    CLOUD_CLUSTER: part("^gke_[^_]+_[^_]+_(.+)", "^arn:.*:cluster/(.+)"),
  };
  const showsNamespace =
    config.isOn("KUBECONTEXT_SHOW_DEFAULT_NAMESPACE", true) || not(any(eq(namespace, "default"), eq(namespace, name)));
  const isShort = any(...(config.list("KUBECONTEXT_SHORTEN") ?? []).map((cloud) => eq(variables.CLOUD_NAME, cloud)));
  const content = chosen(isShort, data(variables.CLOUD_CLUSTER), [
    ...data(name),
    ...chosen(showsNamespace, data(concat("/", namespace))),
  ]);
  return classed(
    config,
    "KUBECONTEXT",
    plain(config, all(name, has("kubectl")), "magenta white", "KUBERNETES", content),
    variables,
  );
};

export const CLOUDS: Readonly<Record<string, Maker>> = {
  kubecontext: kubernetes,
  aws(config) {
    const profile = call("p10k-aws-profile");
    const region = withNamed(call("aws-region-of", profile), { "with-credentials": false });
    return classed(config, "AWS", plain(config, profile, "red white", "AWS", data(profile)), {
      PROFILE: profile,
      REGION: region,
    });
  },
  azure: (config) =>
    classed(
      config,
      "AZURE",
      plain(
        config,
        all(call("azure-subscription"), has("az")),
        "blue white",
        "AZURE",
        data(call("azure-subscription")),
      ),
    ),
  terraform(config) {
    const workspace = call("terraform-workspace");
    const isChosen = config.isOn("TERRAFORM_SHOW_DEFAULT")
      ? any(env("TF_WORKSPACE"), call("terraform-chosen"))
      : not(eq(workspace, "default"));
    return classed(
      config,
      "TERRAFORM",
      plain(config, all(isChosen, has("terraform")), "dark blue", "TERRAFORM", data(workspace)),
    );
  },
  terraform_version: (config) =>
    plain(config, call("tool-version", "terraform"), "dark blue", "TERRAFORM", data(call("tool-version", "terraform"))),
  gcloud(config) {
    config.shell.note("the project's name in gcloud, which only the network has,");
    const [account, project] = ["account", "project"].map((key) => call("gcloud-setting", "core", key));
    const variables = {
      CONFIGURATION: call("gcloud-configuration"),
      ACCOUNT: account,
      PROJECT: project,
      PROJECT_ID: project,
    };
    const own = classed(
      config,
      "GCLOUD",
      plain(
        config,
        all(any(account, project), has("gcloud")),
        "blue white",
        "GCLOUD",
        data(concat(account, ":", project)),
      ),
      variables,
    );
    return { ...own, looks: own.looks.map((look) => ({ ...look, state: "PARTIAL" })) };
  },
  google_app_cred(config) {
    const [type, project, email] = ["type", "project_id", "client_email"].map((key) =>
      call("json", env("GOOGLE_APPLICATION_CREDENTIALS"), key),
    );
    const own = plain(config, type, "blue white", "GCLOUD", data(concat(type, ":", project, ":", email)));
    return classed(config, "GOOGLE_APP_CRED", own, { TYPE: type, PROJECT_ID: project, CLIENT_EMAIL: email }, [
      "service_account:*",
      "SERVICE_ACCOUNT",
    ]);
  },
};
