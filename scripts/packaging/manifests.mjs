// What a package's manifest becomes outside the workspace.

/** `names` and all that they need among `manifests`, each after its dependencies. */
export function withDependencies(manifests, names = manifests.map(({ name }) => name)) {
  const byName = new Map(manifests.map((manifest) => [manifest.name, manifest]));
  const ordered = new Set();
  const visit = (name) => {
    const manifest = byName.get(name);
    if (!manifest) {
      throw new Error(`${name} is not one of the packages: ${[...byName.keys()].join(", ")}.`);
    }
    if (ordered.has(manifest)) return;
    Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies })
      .filter((each) => each.startsWith("@glossa/"))
      .forEach(visit);
    ordered.add(manifest);
  };
  names.forEach(visit);
  return [...ordered];
}

/** With version ranges for `workspace:`, and without what only a checkout can use. */
export function publishedManifest(manifest, manifests) {
  const { scripts: _scripts, devDependencies: _tools, napi: _napi, ...published } = manifest;
  for (const list of ["dependencies", "optionalDependencies", "peerDependencies"]) {
    for (const [name, range] of Object.entries(manifest[list] ?? {})) {
      if (!range.startsWith("workspace:")) continue;
      const { version } = manifests.find((each) => each.name === name) ?? {};
      if (!version) throw new Error(`${manifest.name} needs ${name}, which is not published.`);
      const operator = range.slice("workspace:".length).replace("*", "");
      published[list] = { ...published[list], [name]: `${operator}${version}` };
    }
  }
  return published;
}

/**
 * `@glossa/tensors`, with the packages of `platforms` in place of a binary of its own. It names
 * only those that are packed with it, so an installer never looks elsewhere for the others.
 */
export function withPlatforms(manifest, platforms) {
  const exact = platforms.map(({ name, version }) => [name, version]);
  return {
    ...manifest,
    files: manifest.files.filter((pattern) => !pattern.endsWith(".node")),
    optionalDependencies: { ...manifest.optionalDependencies, ...Object.fromEntries(exact) },
  };
}

/** For use without a registry: each of our dependencies is the tarball beside this one. */
export function withSiblings(manifest, manifests) {
  const linked = { ...manifest };
  for (const { name, version } of manifests) {
    for (const list of ["dependencies", "optionalDependencies"]) {
      if (!manifest[list]?.[name]) continue;
      const file = `${name.slice(1).replace("/", "-")}-${version}.tgz`;
      linked[list] = { ...linked[list], [name]: `file:${file}` };
    }
  }
  return linked;
}

/** The sources name no repository; a workflow knows its own, which npm's provenance must match. */
export function repositoryOf(directory, { GITHUB_SERVER_URL, GITHUB_REPOSITORY }) {
  if (!GITHUB_SERVER_URL || !GITHUB_REPOSITORY) return undefined;
  return { type: "git", url: `git+${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}.git`, directory };
}
