import { signal } from "@preact/signals";
import { noteTurnTo } from "./scroll.js";

/** The pages that need a hub with automation, and concern the whole house. */
const HOUSE_PAGES = ["scenes", "rules", "energy", "activity", "settings"] as const;
export type HousePage = (typeof HOUSE_PAGES)[number];

export type Route = { page: "home" | "add" | HousePage; id?: undefined } | { page: "device" | "schedule"; id: string };

export const HOME_LINK = "#/";
export const ADD_LINK = "#/add";
export const pageLink = (page: HousePage): string => `#/${page}`;
export const deviceLink = (id: string): string => `#/device?${new URLSearchParams({ id }).toString()}`;
export const scheduleLink = (id: string): string => `#/schedule?${new URLSearchParams({ id }).toString()}`;

function current(): Route {
  const [path, query] = location.hash.split("?");
  const id = new URLSearchParams(query).get("id");
  if (path === "#/device" && id !== null) return { page: "device", id };
  if (path === "#/schedule" && id !== null) return { page: "schedule", id };
  return { page: path === ADD_LINK ? "add" : (HOUSE_PAGES.find((page) => pageLink(page) === path) ?? "home") };
}

function turn(): Route {
  const next = current();
  noteTurnTo(`${next.page} ${next.id ?? ""}`);
  return next;
}

export const route = signal(turn());
addEventListener("hashchange", () => (route.value = turn()));
