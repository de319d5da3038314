// Powerlevel10k's segments for clusters and clouds.

import { filledValue } from "../evaluate/text";
import { call, differing, withNamed } from "../tree/build";
import { type Config, inRowsOf } from "./config";
import { fits } from "./patterns";
import { type Maker, plain, type Segment, showing } from "./segment";

/** It takes the state of the first of its `CLASSES` whose pattern fits the content. */
function classed(config: Config, name: string, segment: Segment, usualClasses: readonly string[] = []): Segment {
  const [look] = segment.looks;
  const classes = inRowsOf(2, config.list(`${name}_CLASSES`) ?? usualClasses);
  const looks = classes.map(([pattern, state]) => ({ ...look, state, test: fits(config, look.content, pattern) }));
  return { ...segment, looks: [...looks, look] };
}

export const CLOUDS: Readonly<Record<string, Maker>> = {
  kubecontext(config) {
    const options = {
      "short-clouds": config.list("KUBECONTEXT_SHORTEN")?.join(" ") || undefined,
      "hides-usual": !config.isOn("KUBECONTEXT_SHOW_DEFAULT_NAMESPACE", true),
    };
    const label = filledValue(withNamed(call("p10k-kube-label"), differing(options, {})));
    const segment = plain(call("p10k-kube"), "magenta white", "KUBERNETES", label, {
      P9K_KUBECONTEXT_NAME: call("p10k-kube"),
      P9K_KUBECONTEXT_NAMESPACE: call("p10k-namespace"),
      P9K_KUBECONTEXT_CLUSTER: call("p10k-kube-cluster"),
      P9K_KUBECONTEXT_USER: call("p10k-kube-user"),
      P9K_KUBECONTEXT_CLOUD_NAME: call("p10k-cluster", "cloud"),
      P9K_KUBECONTEXT_CLOUD_ACCOUNT: call("p10k-cluster", "account"),
      P9K_KUBECONTEXT_CLOUD_ZONE: call("p10k-cluster", "zone"),
      P9K_KUBECONTEXT_CLOUD_CLUSTER: call("p10k-cluster", "name"),
    });
    return classed(config, "KUBECONTEXT", segment);
  },
  aws(config) {
    const variables = { P9K_AWS_PROFILE: call("p10k-aws-profile"), P9K_AWS_REGION: call("p10k-aws-region") };
    return classed(config, "AWS", showing(call("p10k-aws-profile"), "red white", "AWS", variables));
  },
  azure: (config) => classed(config, "AZURE", showing(call("p10k-azure"), "blue white", "AZURE")),
  terraform(config) {
    const workspace = config.isOn("TERRAFORM_SHOW_DEFAULT") ? call("p10k-chosen-workspace") : call("p10k-workspace");
    return classed(config, "TERRAFORM", showing(workspace, "dark blue", "TERRAFORM"));
  },
  terraform_version: () => showing(call("p10k-terraform-version"), "dark blue", "TERRAFORM"),
  gcloud(config) {
    config.shell.leaveOut("the project's name in gcloud, which only the network has,");
    const segment = plain(call("p10k-has-gcloud"), "blue white", "GCLOUD", filledValue(call("p10k-gcloud-label")), {
      P9K_GCLOUD_CONFIGURATION: call("gcloud-configuration"),
      P9K_GCLOUD_ACCOUNT: call("p10k-gcloud", "account"),
      P9K_GCLOUD_PROJECT: call("p10k-gcloud", "project"),
      P9K_GCLOUD_PROJECT_ID: call("p10k-gcloud", "project"),
    });
    return { ...segment, looks: [{ ...segment.looks[0], state: "PARTIAL" }] };
  },
  google_app_cred(config) {
    const type = call("p10k-google-key", "type");
    const segment = plain(type, "blue white", "GCLOUD", filledValue(call("p10k-google-key-label")), {
      P9K_GOOGLE_APP_CRED_TYPE: type,
      P9K_GOOGLE_APP_CRED_PROJECT_ID: call("p10k-google-key", "project_id"),
      P9K_GOOGLE_APP_CRED_CLIENT_EMAIL: call("p10k-google-key", "client_email"),
    });
    return classed(config, "GOOGLE_APP_CRED", segment, ["service_account:*", "SERVICE_ACCOUNT"]);
  },
};
