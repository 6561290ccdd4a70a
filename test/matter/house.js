// One simulated device of each kind, on loopback.
import { ProxySimulator } from "../../packages/esphome/dist/simulator/index.js";
import { GeSimulator } from "../../packages/ge-appliance/dist/simulator/index.js";
import { GreeSimulator } from "../../packages/gree/dist/simulator/index.js";
import { listenTcp } from "../../packages/transports/dist/tcp.js";
import { VmiSimulator } from "../../packages/vmi/dist/simulator/index.js";

async function startGe(model, serial) {
  const { stream, port } = await listenTcp({ host: "127.0.0.1", port: 0 });
  return [await GeSimulator.start({ protocol: "gea3", model, serial, stream }), `gea3+tcp://127.0.0.1:${port}`];
}

export async function startHouse() {
  const [lounge, attic, versati, zones] = await Promise.all([
    GreeSimulator.start(),
    GreeSimulator.start(),
    GreeSimulator.start({ kind: "versati", columns: { Pow: 1, Mod: 4, HeWatOutTemSet: 35, WatBoxTemSet: 50 } }),
    GreeSimulator.start({ kind: "zoneController" }),
  ]);
  const [[water, waterUrl], [cellar, cellarUrl]] = await Promise.all([
    startGe("waterHeater", "SM000001"),
    startGe("dehumidifier", "SM000002"),
  ]);
  const air = new VmiSimulator({ model: "purevent", faults: { delayMs: 5 } });
  const proxy = await ProxySimulator.start({ peripherals: [air], port: 0 });
  const gree = (url, name) => ({ url, name, pollingIntervalMs: 1000 });
  const devices = {
    lounge: gree(lounge.url, "Lounge"),
    attic: gree(attic.url, "Attic"),
    versati: gree(versati.url, "Versati"),
    zone: gree(`${zones.url}/${zones.subMacs[1]}`, "Zone"),
    water: { url: waterUrl, name: "Water" },
    cellar: { url: cellarUrl, name: "Cellar" },
    air: { url: `vmi://${air.address}?proxy=${proxy.host}:${proxy.port}`, name: "Air" },
  };
  return { devices, lounge, attic, versati, zones, water, cellar, air };
}
