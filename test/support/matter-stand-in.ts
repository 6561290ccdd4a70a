/**
 * What the server sees of a Matter bridge, without the network that a real one needs. Like a real one, it makes a new
 * code and opens pairing when the last app is removed.
 */
export function matterStandIn(changes = {}) {
  const state = {
    running: true,
    problem: null,
    manualPairingCode: "34970112332",
    qrPairingCode: "MT:Y.K9042C00KA0648G00",
    pairingOpen: false,
    fabrics: [
      { index: 1, label: "<b>Our house</b>", vendorId: 0x1349 },
      { index: 3, label: "", vendorId: 0x6006 },
    ],
    ...changes,
  };
  const bridge = {
    status: async () => structuredClone(state),
    openPairing: async () => void (state.pairingOpen = true),
    async removeFabric(index) {
      state.fabrics = state.fabrics.filter((fabric) => fabric.index !== index);
      if (state.fabrics.length > 0) return;
      Object.assign(state, { manualPairingCode: "11112222333", qrPairingCode: "MT:ANOTHER", pairingOpen: true });
    },
  };
  return { state, matter: () => bridge };
}
