// A shell script that gives an empty network namespace a LAN, and then runs its arguments there.
// Multicast needs an interface other than loopback. Both ends of the pair stay inside, so no packet can leave.
// Without `nodad`, an IPv6 address cannot be used in its first seconds.
export const LAN_SET_UP = `
  ip link set lo up
  ip link add lan0 type veth peer name lan1
  ip link set lan0 addrgenmode none
  ip link set lan1 addrgenmode none
  ip address add 192.0.2.1/24 dev lan0
  ip address add fd00::1/64 dev lan0 nodad
  ip address add fe80::1/64 dev lan0 nodad
  ip link set lan0 up
  ip link set lan1 up
  ip route add default dev lan0
  exec "$@"`;
