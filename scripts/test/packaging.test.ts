import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  PLATFORMS,
  platformManifest,
  releaseBinaries,
} from "../../packages/tensors/scripts/platform-packages.mjs";
import { scratchFolder } from "../../test-support/resources.js";
import { contentProblems } from "../packaging/check-contents.mjs";
import {
  publishedManifest,
  repositoryOf,
  withDependencies,
  withPlatforms,
  withSiblings,
} from "../packaging/manifests.mjs";
import { releaseObjections } from "../packaging/publish.mjs";
import { publicPackages, readManifest, root } from "../toolchain.mjs";

const core = { name: "@glossa/core", version: "1.2.0" };
const tensors = {
  name: "@glossa/tensors",
  version: "0.3.0",
  files: ["dist", "native/*.node"],
  dependencies: { "@glossa/core": "workspace:^", valibot: "^1.6.0" },
};
const platforms = Object.keys(PLATFORMS).map((platform) => platformManifest(platform, tensors));

describe("published manifests", () => {
  test("have ranges for workspace dependencies, and no scripts or tools", () => {
    const source = { ...tensors, scripts: { build: "tsup" }, devDependencies: { tsup: "^8" } };
    expect(publishedManifest(source, [core])).toEqual({
      ...tensors,
      dependencies: { "@glossa/core": "^1.2.0", valibot: "^1.6.0" },
    });
    expect(() => publishedManifest(source, [])).toThrow("@glossa/core, which is not published");
  });

  test("of the workspace need no package of the scope that is not published with them", () => {
    const manifests = publicPackages().map(({ manifest }) => manifest);
    const published = manifests.map((manifest) => publishedManifest(manifest, manifests));
    expect(withDependencies(published)).toHaveLength(manifests.length);
    expect(JSON.stringify(published)).not.toContain("workspace:");
  });

  test("name only the platforms that are packed, and come after them", () => {
    const musl = platformManifest("linux-x64-musl", tensors);
    expect(musl).toMatchObject({ os: ["linux"], cpu: ["x64"], libc: ["musl"] });
    const manifest = withPlatforms(tensors, [musl]);
    expect(manifest.files).toEqual(["dist"]);
    expect(manifest.optionalDependencies).toEqual({ "@glossa/tensors-linux-x64-musl": "0.3.0" });
    expect(withDependencies([manifest, musl, core])).toEqual([core, musl, manifest]);
  });

  test("can name the tarballs beside them in place of versions", () => {
    const linked = withSiblings(withPlatforms(tensors, [platforms[0]]), [core, ...platforms]);
    expect(linked).toMatchObject({
      dependencies: { "@glossa/core": "file:glossa-core-1.2.0.tgz", valibot: "^1.6.0" },
      optionalDependencies: {
        "@glossa/tensors-darwin-arm64": "file:glossa-tensors-darwin-arm64-0.3.0.tgz",
      },
    });
  });

  test("name a repository only in a workflow", () => {
    expect(repositoryOf("apps/cli", {})).toBeUndefined();
    const env = { GITHUB_SERVER_URL: "https://example.com", GITHUB_REPOSITORY: "a/b" };
    expect(repositoryOf("apps/cli", env).url).toBe("git+https://example.com/a/b.git");
  });
});

describe("a release", () => {
  test("builds every platform", () => {
    const workflow = readFileSync(join(root, ".github/workflows/release.yml"), "utf8");
    const targets = [...workflow.matchAll(/\{ target: ([\w-]+)/g)].map(([, target]) => target);
    expect(targets.sort()).toEqual(Object.values(PLATFORMS).sort());
  });

  test("is refused without a version or a platform", () => {
    expect(releaseObjections([tensors, ...platforms])).toEqual([]);
    expect(releaseObjections([{ ...core, version: "0.0.0" }, ...platforms.slice(1)])).toEqual([
      expect.stringContaining("@glossa/core has no version"),
      expect.stringContaining("no kernels for darwin-arm64"),
    ]);
    expect(() => releaseBinaries(scratchFolder())).toThrow("no binary for darwin-arm64");
  });
});

describe("a tarball", () => {
  function problems(changes) {
    const manifest = { ...core, description: "Core", license: "MIT", engines: {} };
    const texts = { LICENSE: "MIT", "README.md": "# @glossa/core\n", ...changes };
    const tarball = { manifest, files: Object.keys(texts), read: (file) => texts[file] };
    return contentProblems(tarball, { licence: "MIT", checkout: "/checkout/", env: {} });
  }
  const map = JSON.stringify({ sources: ["../node_modules/d3-scale/src/linear.js"] });

  test("may bundle a library whose licence it carries", () => {
    expect(problems({ "a.js.map": map, "THIRD-PARTY-LICENSES.txt": "d3-scale" })).toEqual([]);
  });

  test.for([
    [{ "a.js.map": map }, "d3-scale is bundled"],
    [{ "a.d.ts": 'import { A } from "tsup";' }, "imports tsup"],
    [{ "a.cjs": 'require("@glossa/data");' }, "imports @glossa/data"],
    [{ "a.js": '"/checkout/packages"' }, "names /checkout/"],
    [{ LICENSE: "" }, "LICENSE"],
  ])("is refused with %j", ([changes, problem]) => {
    expect(problems(changes)).toEqual([expect.stringContaining(problem)]);
  });
});

describe("installing from git", () => {
  const prepare = (env) =>
    spawnSync(process.execPath, [join(root, "scripts/packaging/prepare.mjs")], {
      env,
      encoding: "utf8",
    });

  test("needs nothing at the root that npm cannot install", () => {
    const { dependencies, devDependencies } = readManifest(root);
    expect(dependencies).toBeUndefined();
    expect(JSON.stringify(devDependencies)).not.toMatch(/workspace:|catalog:|@glossa\//);
  });

  test.for([{}, { _PACOTE_NO_PREPARE_: "git+file:///a" }])(
    "builds nothing until npm packs: %j",
    (env) => {
      expect(prepare(env)).toMatchObject({ status: 0, stdout: "", stderr: "" });
    },
  );

  test("is refused under --global, where npm would leave a broken link", () => {
    const { status, stderr } = prepare({ _PACOTE_NO_PREPARE_: "a", npm_config_global: "true" });
    expect(status).toBe(1);
    expect(stderr).toContain("without --global");
  });
});
