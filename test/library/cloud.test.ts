// The segments that read the settings of clusters and clouds, and the manifests of packages.
import { expect, test } from "bun:test";
import { INCLUDES, showIn } from "../support/library";
import { extraIf, useWorld, withReal } from "../support/world";

const world = useWorld();
const show = showIn(world);

test("kubernetes merges KUBECONFIG as kubectl does", () => {
  world.box.write(
    ".kube/config",
    "current-context: dev\ncontexts:\n- name: dev\n  context: {cluster: c}\nusers:\n- name: u\n  user: {token: hunter2}\n",
  );
  world.box.write("one", "current-context: prod\n");
  world.box.write(
    "two",
    "current-context: dev\ncontexts:\n- name: dev\n- name: prod\n  context:\n    namespace: shop\n",
  );
  const KUBECONFIG = ["missing", "one", "two"].map((name) => world.box.path(name)).join(":");
  expect([show("kubernetes"), show("kubernetes", { KUBECONFIG })]).toEqual(["k8s dev", "k8s prod:shop"]);
});

withReal("kubectl")("kubernetes, set up by kubectl", () => {
  world.box.sh("kubectl config set-context live --namespace shop; kubectl config use-context live");
  expect(show("kubernetes")).toBe("k8s live:shop");
});

withReal("direnv")("direnv, set up by direnv", () => {
  world.box.write("p/.envrc", "");
  const script = `direnv allow; eval "$(direnv export bash)"; subline --shell plain -e '${INCLUDES} direnv'`;
  expect(world.box.sh(script, { cwd: "p" })).toBe("direnv p");
});

withReal("docker")("docker, set up by docker", () => {
  world.box.sh("docker context create far --docker host=unix://$HOME/socket; docker context use far");
  expect(show("docker")).toBe("docker far");
  const env = { DOCKER_HOST: `unix://${world.box.home}/other`, DOCKER_CONTEXT: "far" };
  expect([show("docker", env), world.box.sh("docker context show", { env })]).toEqual(["", "default\n"]);
});

test("cloud settings files", () => {
  world.box.write(".docker/config.json", '{"auths": {"r": {"auth": "hunter2"}}, "currentContext": "colima"}');
  world.box.write(
    ".aws/config",
    "[default]\nregion = eu-west-1\n[profile dev]\nregion=us-east-2\ns3 =\n  max_queue_size = 1\n",
  );
  world.box.write(".config/gcloud/active_config", "work");
  world.box.write(".config/gcloud/configurations/config_work", "[core]\naccount = a\nproject = shop-1\n");
  expect([show("docker"), show("aws"), show("aws", { AWS_PROFILE: "dev" }), show("gcloud")]).toEqual([
    "docker colima",
    "aws eu-west-1",
    "aws dev:us-east-2",
    "gcp shop-1",
  ]);
  expect([show("gcloud", { CLOUDSDK_ACTIVE_CONFIG_NAME: "none" }), show("terraform")]).toEqual(["", ""]);
  world.box.write("p/main.tf", "");
  expect(show("terraform")).toBe("tf default");
  world.box.write("p/.terraform/environment", "staging");
  expect([show("terraform"), show("terraform", { TF_WORKSPACE: "ci" })]).toEqual(["tf staging", "tf ci"]);
});

for (const [file, content] of Object.entries({
  "package.json": '\ufeff{"version": "1.2.3"}',
  "deno.jsonc": '// note\n{"version": "1.2.3"}',
  "composer.json": '{"version": "v1.2.3"}',
  "setup.cfg": "[metadata]\nversion = 1.2.3",
  "gradle.properties": "version=1.2.3",
  "build.gradle.kts": 'version = "1.2.3"',
  "pom.xml": "<project><parent><version>9</version></parent><version>1.2.3</version></project>",
  "mix.exs": 'def project do [app: :a, version: "1.2.3"] end',
  "meson.build": "project('a', 'c', version: '1.2.3')",
  "a.nimble": 'version = "1.2.3"',
  "Chart.yaml": "appVersion: 9\nversion: 1.2.3",
  DESCRIPTION: "Package: a\nVersion: 1.2.3",
  "Cargo.toml": '[package]\nversion.workspace = true\n[workspace.package]\nversion = "1.2.3"',
  "pyproject.toml": '[tool.poetry]\nversion = "1.2.3"\n[tool.uv]\nexclude-newer = 2025-01-01T00:00:00Z',
})) {
  test(`the package's version in ${file}`, () => {
    world.box.write(`p/${file}`, content);
    expect(show("package-version")).toBe("v1.2.3");
  });
}

test("Azure, OpenStack, Pulumi and NATS", () => {
  const subscriptions = [
    { name: "test", isDefault: false },
    { name: "live", isDefault: true },
  ];
  world.box.write(".azure/azureProfile.json", `\ufeff${JSON.stringify({ subscriptions })}`);
  world.box.write(
    ".config/openstack/clouds.yaml",
    "clouds:\n  east:\n    auth: {project_name: shop, password: hunter2}",
  );
  world.box.write(".config/nats/context.txt", "edge");
  const id = new Bun.CryptoHasher("sha1").update(world.box.write("p/Pulumi.yaml", "name: shop")).digest("hex");
  world.box.write(`.pulumi/workspaces/shop-${id}-workspace.json`, '{"stack": "prod"}');
  expect([show("azure"), show("openstack", { OS_CLOUD: "east" }), show("pulumi", {}, "p/sub"), show("nats")]).toEqual([
    "az live",
    "openstack east:shop",
    "pulumi prod",
    "nats edge",
  ]);
  expect([show("openstack"), show("pulumi", {}, "q")]).toEqual(["", ""]);
});

const hasBotocore = Bun.spawnSync(["sh", "-c", "/usr/bin/python3 -c 'import botocore'"]).success;
extraIf(hasBotocore, "botocore")("the AWS region agrees with botocore", () => {
  const ask = "import botocore.session as s; print(s.get_session().get_config_variable('region'), end='')";
  world.box.write(
    ".aws/config",
    "[default]\nregion=a\n[profile x]\nREGION: b\ns3 =\n  region = no\n[profile y]\nregion=c\n",
  );
  world.box.write(".aws/credentials", "[y]\nregion = d\n");
  for (const env of [{}, { AWS_PROFILE: "x" }, { AWS_PROFILE: "y" }])
    expect(show("aws-region", env)).toBe(world.box.exec(["/usr/bin/python3", "-c", ask], { env }).out);
});

withReal("terraform")("terraform, set up by terraform", () => {
  world.box.write("p/main.tf", "");
  world.box.sh("terraform workspace new production-eu-west-1-payments", { cwd: "p", env: { CHECKPOINT_DISABLE: "1" } });
  expect(show("terraform")).toBe("tf production-eu-west-1-payments");
});
