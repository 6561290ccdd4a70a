// Usage: enter.js SCRATCH FOLDER MAIN, inside a network namespace. Runs this folder's tests with mounts of their own,
// so that the users, units and data that they make never reach the real /etc, /var or systemd.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

const SET_UP = `
  scratch=$1 folder=$2 main=$3 here=$4 node=$5
  shift 4
  mount -t tmpfs tmpfs "$scratch"
  # Without real root, an overlay could not change root's files. The few that cannot be read are not needed.
  cp -RP --preserve=mode /etc "$scratch/etc" 2>/dev/null || true
  mount --bind "$scratch/etc" /etc
  mkdir -p /etc/systemd/system
  for path in /etc/systemd/system /var/lib /var/log /run /usr/local/sbin; do mount -t tmpfs -o mode=755 tmpfs "$path"; done
  # With its defaults, useradd may make a mailbox.
  rm -f /etc/hvac.env /etc/default/useradd
  mkdir -p /run/systemd/system /run/stand-in /var/lib/installed
  mount --rbind "$folder" /var/lib/installed
  cp "$here/systemctl.js" /run/stand-in/systemctl.mjs
  cp "$here/clock.js" /run/stand-in/clock.mjs
  cd /usr/local/sbin
  touch node
  mount --bind "$node" node
  printf '#!/bin/sh\\nexec node /run/stand-in/systemctl.mjs "$@"\\n' > systemctl
  printf '#!/bin/sh\\nexec node "/var/lib/installed/%s" "$@"\\n' "$main" > hvac
  chmod 755 systemctl hvac
  cd "$here"
  exec "$@"`;

const here = import.meta.dirname;
const vitest = [process.execPath, join(here, "../../node_modules/vitest/vitest.mjs"), "run"];
const shell = ["sh", "-ec", SET_UP, "sh", ...process.argv.slice(2), here, ...vitest];
process.exitCode =
  spawnSync("unshare", ["--mount", "--propagation", "private", ...shell], { stdio: "inherit" }).status ?? 1;
