import { hexOf, packetText } from "./describe.js";
import { prefixText } from "./prefix.js";
import { headings, originOf, type View, type ViewOptions } from "./view.js";

/** A line for each packet. */
export function listView(options: ViewOptions): View {
  const heading = headings(options);
  return {
    packet(packet, file) {
      if (!options.json)
        return `${heading(packet, file)}${prefixText(packet)}${packetText(packet, options.showSerial)}\n`;
      const { frame } = packet;
      const line = {
        record: packet.record,
        unixMicros: packet.unixMicros,
        adapter: packet.adapter,
        connection: packet.connection,
        direction: packet.direction,
        attOpcode: packet.attOpcode,
        attHandle: packet.attHandle,
        status: packet.status,
        type: frame.type,
        value: hexOf(packet.value),
        name: frame.ok ? frame.name : null,
        fields: frame.ok ? frame.fields : null,
        ...originOf(packet, file, options),
      };
      return `${JSON.stringify(line)}\n`;
    },
  };
}
