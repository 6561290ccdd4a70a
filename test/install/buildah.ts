import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { findTool, mountNamespace } from "../support/tools.js";
import { start } from "./installed.js";

export const canBuildImages = Boolean(findTool("buildah") && mountNamespace());

const BASE = "localhost/hvac-test-base";

/** A chroot on this machine's network needs the fewest rights: no runtime, no cgroups and no network set-up. */
const ISOLATION = ["--isolation", "chroot", "--network", "host"];

/** Stands in for the real base image: this machine's Node, its shell, the Dockerfile's tools and their libraries. */
function writeBase(folder) {
  const tools = ["env", "ln", "mkdir", "chown"].map((name) => [`/usr/bin/${name}`, findTool(name)]);
  const programs = [["/usr/local/bin/node", process.execPath], ["/bin/sh", "/bin/sh"], ...tools];
  const libraries = programs.flatMap(([, path]) => execFileSync("ldd", [path]).toString().match(/\/\S+/g));
  // The store's binary names these, which a newer Node does not.
  const libc = dirname(libraries.find((path) => path.endsWith("/libc.so.6")));
  libraries.push(...["libdl.so.2", "libpthread.so.0", "librt.so.1"].map((name) => join(libc, name)));
  for (const [inside, source] of [...programs, ...[...new Set(libraries)].map((path) => [path, path])]) {
    const target = join(folder, "root", inside);
    mkdirSync(dirname(target), { recursive: true });
    copyFileSync(source, target);
    chmodSync(target, 0o755);
  }
  writeFileSync(join(folder, "Dockerfile"), "FROM scratch\nCOPY root/ /\nENV PATH=/usr/local/bin:/usr/bin:/bin\n");
}

/** buildah with storage of its own, which is removed with the test. It never pulls. */
export async function startBuildah() {
  const folder = mkdtempSync(join(tmpdir(), "hvac-buildah-"));
  // The image's user must be able to reach its files.
  chmodSync(folder, 0o755);
  // vfs copies where overlay would mount, so it works on any file system, and these images are small.
  const storage = ["--root", join(folder, "storage"), "--runroot", join(folder, "run"), "--storage-driver", "vfs"];
  onTestFinished(() => {
    // Without root, some files belong to other users, and only buildah can remove those.
    for (const command of ["rm", "rmi"]) spawnSync("buildah", [...storage, command, "--all"]);
    rmSync(folder, { recursive: true, force: true });
  });
  const buildah = (...args) => start("buildah", [...storage, ...args], { env: { TMPDIR: folder } });

  /** The OCI format has no health check, hence Docker's. */
  const build = (tag, context, ...flags) =>
    buildah(
      ...[
        "build",
        ...ISOLATION,
        "--pull=never",
        "--format",
        "docker",
        "--cap-drop",
        "all",
        "--cap-add",
        "CHOWN,DAC_OVERRIDE",
      ],
      ...["--tag", tag, ...flags, context],
    ).succeeds();
  writeBase(join(folder, "base"));
  await build(BASE, join(folder, "base"));

  /** Builds the Dockerfile in `context`. Gives the image's settings, and a way to run commands in one container. */
  return async function buildImage(context, buildArguments = {}) {
    const flags = Object.entries({ BASE, ...buildArguments }).flatMap((pair) => ["--build-arg", pair.join("=")]);
    await build("localhost/hvac", context, ...flags);
    const { config } = JSON.parse(await buildah("inspect", "--type", "image", "localhost/hvac").succeeds()).Docker;
    const container = await buildah("from", "--pull=never", "--quiet", "localhost/hvac").succeeds();
    const run = (command, flags = []) =>
      buildah("run", ...ISOLATION, "--cap-drop", "all", ...flags, container, "--", ...command);

    /** Starts the entry point. `stop` signals that process alone, as a runtime does, and expects status 0. */
    async function launch(args, flags) {
      const running = run(["sh", "-c", 'echo "pid $$."; exec "$@"', "sh", ...config.Entrypoint, ...args], flags);
      const pid = Number(await running.sees(/(?<=^pid )\d+(?=\.)/m));
      let isStopped = false;
      // A failed test must not leave the hub running.
      onTestFinished(() => void (isStopped || spawnSync("sh", ["-c", `kill -KILL ${pid}`])));
      const url = await running.sees(/(?<=listening on )http:\/\/127\.0\.0\.1:\d+(?=,)/);
      async function stop() {
        process.kill(pid, config.StopSignal);
        await running.succeeds();
        isStopped = true;
        await running.sees(/Shutting down/);
      }
      return { url, stop };
    }
    return { config, run, launch };
  };
}
