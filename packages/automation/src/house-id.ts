/** The id under which the store keeps what concerns the whole house. No device can have it. */
export const HOUSE = "";
