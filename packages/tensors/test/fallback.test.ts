import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { scratchFolder } from "../../../test-support/resources.js";
import { seat } from "../src/devices/seat.js";
import { openDevice, tf } from "../src/index.js";

// A machine without the native binary, whose GPU driver comes and goes.
const machine = vi.hoisted(() => ({ driver: false }));
vi.mock("../src/native/addon.js", async (original) => ({
  ...(await original()),
  loadAddon() {
    throw new Error("there is no native binary for this-platform");
  },
}));
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const existsSync = (path) => (/^\/dev\//.test(path) ? machine.driver : fs.existsSync(path));
  return { ...fs, existsSync };
});

/** Installs a stand-in for the GPU package. Returns a function that tells whether it was loaded. */
function install(onLoad) {
  const root = scratchFolder();
  const folder = join(root, "node_modules", "@tensorflow", "tfjs-node-gpu");
  mkdirSync(folder, { recursive: true });
  const source = `require("node:fs").writeFileSync(__dirname + "/loaded", ""); onGpuPackageLoad();`;
  writeFileSync(join(folder, "index.js"), source);
  vi.stubGlobal("onGpuPackageLoad", onLoad);
  vi.stubEnv("GLOSSA_TFJS_BINDING", root);
  return () => existsSync(join(folder, "loaded"));
}

const registering = (isUsingGpuDevice) => () => {
  const shown = process.env.CUDA_VISIBLE_DEVICES;
  const members = { isUsingGpuDevice, shown, dispose() {} };
  tf.registerBackend("tensorflow", () => Object.assign(new tf.KernelBackend(), members));
  tf.setBackend("tensorflow");
};

beforeEach(() => {
  machine.driver = true;
  vi.stubEnv("GLOSSA_DEVICE", "");
  vi.stubEnv("CUDA_VISIBLE_DEVICES", undefined);
});
afterEach(() => {
  vi.unstubAllEnvs();
  seat.localRank = 0;
  if (tf.findBackendFactory("tensorflow")) tf.removeBackend("tensorflow");
});

test("auto falls back to wasm and says so once; cpu by name fails with the remedy", async () => {
  vi.stubEnv("GLOSSA_TFJS_BINDING", scratchFolder());
  const onWarning = vi.fn();
  for (const _ of [1, 2]) expect((await openDevice({ onWarning })).name).toBe("wasm");
  expect(onWarning.mock.calls).toMatchObject([[{ code: "WASM_FALLBACK" }]]);
  await expect(openDevice({ device: "cpu" })).rejects.toThrow(/no native binary.*with Rust/);
});

test("auto takes a GPU, and loads nothing where there is no driver", async () => {
  const loaded = install(registering(true));
  machine.driver = false;
  if (process.platform !== "win32") {
    expect([(await openDevice()).name, loaded()]).toEqual(["wasm", false]);
  }
  machine.driver = true;
  expect(await openDevice()).toMatchObject({ name: "cuda:0", kernels: "tensorflow-gpu" });
});

test("auto passes over a package that sees no GPU, or does not load", async () => {
  const onWarning = vi.fn();
  install(() => expect.unreachable("libcudart is missing"));
  expect((await openDevice({ onWarning })).name).toBe("wasm");
  expect(onWarning.mock.calls[0][0].message).toMatch(/Not using the GPU.*libcudart/);
  install(registering(false));
  expect((await openDevice()).name).toBe("wasm");
  await expect(openDevice({ device: "cuda:1" })).rejects.toThrow(/sees no such GPU/);
});

test("cuda:N counts among the visible GPUs, and a process keeps to one", async () => {
  install(registering(true));
  vi.stubEnv("CUDA_VISIBLE_DEVICES", "4,7");
  await expect(openDevice({ device: "cuda:2" })).rejects.toThrow(/CUDA_VISIBLE_DEVICES is "4,7"/);
  expect((await openDevice({ device: "cuda:1" })).name).toBe("cuda:1");
  expect([tf.backend().shown, process.env.CUDA_VISIBLE_DEVICES]).toEqual(["7", "4,7"]);
  expect((await openDevice({ device: "cuda" })).name).toBe("cuda:1");
  await expect(openDevice({ device: "cuda:0" })).rejects.toThrow(/this one uses cuda:1/);
});

test.for([
  [undefined, "auto", "cuda:1", "1"],
  ["4,7", "cuda", "cuda:1", "7"],
  ["4,7", "cuda:0", "cuda:0", "4"],
  ["5", "cuda", "cuda:0", "5"],
])("of the GPUs %s, a host's second rank takes %s as %s", async ([visible, device, ...chosen]) => {
  install(registering(true));
  vi.stubEnv("CUDA_VISIBLE_DEVICES", visible);
  seat.localRank = 1;
  expect([(await openDevice({ device })).name, tf.backend().shown]).toEqual(chosen);
});
