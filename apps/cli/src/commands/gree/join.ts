import { joinWifi } from "@hvac/gree";
import { parseHostPort } from "@hvac/hub";
import { commandLogger, type CommonFlags } from "../../context.js";
import { withSpinner } from "../../output/spinner.js";
import { print, printJson, warn } from "../../output/text.js";
import { hideSecrets } from "../../secrets.js";
import { readWifiPassword } from "./wifi-password.js";

export interface JoinFlags extends CommonFlags {
  address: string;
  mac?: string;
  passwordFile?: string;
}

export async function join(ssid: string, flags: JoinFlags): Promise<void> {
  const address = parseHostPort(flags.address);
  // The password is asked for before the scan, since the computer may change networks while someone types.
  const password = await readWifiPassword(flags.passwordFile);
  hideSecrets([password]);
  const result = await withSpinner("Speaking to the unit", () =>
    joinWifi({ ...address, mac: flags.mac, ssid, password, logger: commandLogger(flags) }),
  );
  const { mac, acknowledged, warnings } = result;
  warnings.forEach(warn);
  if (flags.json) {
    printJson(result);
    return;
  }
  print(
    [
      acknowledged
        ? `The unit ${mac} has the network's name and password. It does not say whether they are right.`
        : `The network's name and password were sent to the unit ${mac}. It did not answer, but some join all the same.`,
      "Connect this computer to that network, wait a minute, and run `hvac discover`.",
      `The unit has joined only if ${mac} is listed. If not, check that the network is 2.4 GHz, reset the unit's Wi-Fi and try again.`,
    ].join("\n"),
  );
}
