/** The systemd unit. This path holds in the workspace and in the installed command. */
export const UNIT_FILE = new URL("../../../deploy/hvac.service", import.meta.url);
