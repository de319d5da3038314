// Powerlevel10k's segments for clusters and clouds.
import { fact, ifElse, literal, runtimeValue, type Text } from "../evaluate/text";
import { all, any, call, concat, type Expression, env, not, sameText } from "../tree/build";
import type { Config } from "./config";
import { fits } from "./directory";
import type { Maker, Segment } from "./segment";
import { plain, showing } from "./session";

/** It takes the state of the first of its `CLASSES` whose pattern fits the content. */
function classed(
  config: Config,
  name: string,
  segment: Segment,
  variables: Readonly<Record<string, Expression>> = {},
  usual: readonly string[] = [],
): Segment {
  const [look] = segment.looks;
  const classes = config.list(`${name}_CLASSES`) ?? usual;
  const looks = classes.flatMap((pattern, i) =>
    i % 2 === 0 ? [{ ...look, test: fits(config, look.content ?? [], literal(pattern)), state: classes[i + 1] }] : [],
  );
  const named = Object.entries(variables).map(([key, value]): [string, Text] => [
    `P9K_${name}_${key}`,
    runtimeValue(value),
  ]);
  return { ...segment, looks: [...looks, look], variables: Object.fromEntries(named) };
}

const kubernetes: Maker = (config) => {
  const [name, namespace] = [call("p10k-kube"), call("p10k-namespace")];
  const variables = {
    NAME: name,
    NAMESPACE: namespace,
    CLUSTER: call("kube-setting", "cluster"),
    USER: call("kube-setting", "user"),
    CLOUD_NAME: call("p10k-cluster", "cloud"),
    CLOUD_ACCOUNT: call("p10k-cluster", "account"),
    CLOUD_ZONE: call("p10k-cluster", "zone"),
    CLOUD_CLUSTER: call("p10k-cluster", "name"),
  };
  const showsNamespace =
    config.isOn("KUBECONTEXT_SHOW_DEFAULT_NAMESPACE", true) ||
    not(any(sameText(namespace, "default"), sameText(namespace, name)));
  const isShort = any(
    ...(config.list("KUBECONTEXT_SHORTEN") ?? []).map((cloud) => sameText(variables.CLOUD_NAME, cloud)),
  );
  const content = ifElse(isShort, runtimeValue(variables.CLOUD_CLUSTER), [
    ...runtimeValue(name),
    ...ifElse(showsNamespace, runtimeValue(concat("/", namespace))),
  ]);
  return classed(config, "KUBECONTEXT", plain(config, name, "magenta white", "KUBERNETES", content), variables);
};

export const CLOUDS: Readonly<Record<string, Maker>> = {
  kubecontext: kubernetes,
  aws(config) {
    const profile = call("p10k-aws-profile");
    const region = call("p10k-aws-region");
    return classed(config, "AWS", plain(config, profile, "red white", "AWS", runtimeValue(profile)), {
      PROFILE: profile,
      REGION: region,
    });
  },
  azure: (config) => classed(config, "AZURE", showing(config, call("p10k-azure"), "blue white", "AZURE")),
  terraform(config) {
    const isChosen = all(any(env("TF_WORKSPACE"), call("terraform-chosen")), call("is-installed", "terraform"));
    const segment = config.isOn("TERRAFORM_SHOW_DEFAULT")
      ? plain(config, isChosen, "dark blue", "TERRAFORM", fact("terraform-workspace"))
      : showing(config, call("p10k-workspace"), "dark blue", "TERRAFORM");
    return classed(config, "TERRAFORM", segment);
  },
  terraform_version: (config) => showing(config, call("tool-version", "terraform"), "dark blue", "TERRAFORM"),
  gcloud(config) {
    config.shell.leaveOut("the project's name in gcloud, which only the network has,");
    const [account, project] = ["account", "project"].map((key) => call("p10k-gcloud", key));
    const variables = {
      CONFIGURATION: call("gcloud-configuration"),
      ACCOUNT: account,
      PROJECT: project,
      PROJECT_ID: project,
    };
    const segment = classed(
      config,
      "GCLOUD",
      plain(config, call("p10k-has-gcloud"), "blue white", "GCLOUD", runtimeValue(concat(account, ":", project))),
      variables,
    );
    return { ...segment, looks: segment.looks.map((look) => ({ ...look, state: "PARTIAL" })) };
  },
  google_app_cred(config) {
    const [type, project, email] = ["type", "project_id", "client_email"].map((key) => call("p10k-google-key", key));
    const segment = plain(config, type, "blue white", "GCLOUD", runtimeValue(concat(type, ":", project, ":", email)));
    return classed(config, "GOOGLE_APP_CRED", segment, { TYPE: type, PROJECT_ID: project, CLIENT_EMAIL: email }, [
      "service_account:*",
      "SERVICE_ACCOUNT",
    ]);
  },
};
