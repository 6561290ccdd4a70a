// The entry of the child process. It is the only process that loads matter.js.
import { config } from "@matter/nodejs/config";
import { fail, stop } from "./lifetime.js";

// Left alone, matter.js obeys arguments, variables and a file, one of which wipes the pairing, and traps signals.
config.loadProcessArgv = false;
config.loadProcessEnv = false;
config.loadConfigFile = false;
config.trapProcessSignals = false;
config.trapUnhandledErrors = false;
config.setProcessExitCodeOnError = false;
process.umask(0o077);

process.on("disconnect", stop).on("SIGTERM", stop).on("uncaughtException", fail);
// A terminal sends these to the hub too, which then decides.
process.on("SIGINT", () => undefined).on("SIGHUP", () => undefined);
if (!process.connected) stop();

// The settings above must be made before matter.js loads, and a static import would run first.
const { serve } = await import("./serve.js");
serve();
