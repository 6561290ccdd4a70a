import { signal } from "@preact/signals";

export type Route = { page: "home" } | { page: "add" } | { page: "device"; id: string };

export const HOME_LINK = "#/";
export const ADD_LINK = "#/add";
export const deviceLink = (id: string): string => `#/device?${new URLSearchParams({ id }).toString()}`;

function current(): Route {
  const [path, query] = location.hash.split("?");
  const id = new URLSearchParams(query).get("id");
  if (path === "#/device" && id !== null) return { page: "device", id };
  return { page: path === ADD_LINK ? "add" : "home" };
}

export const route = signal(current());
addEventListener("hashchange", () => (route.value = current()));
