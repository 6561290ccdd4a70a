/** The pages that led here, the present one last, and how far each was scrolled when it was left. */
const trail: { readonly page: string; topPx: number }[] = [];
let stopRestoring: (() => void) | undefined;

// The browser would restore the position before the page is drawn, while it is still too short.
history.scrollRestoration = "manual";

/** Call this before the page is drawn. Turning to a page on the trail counts as going back, by whatever link. */
export function noteTurnTo(page: string): void {
  stopRestoring?.();
  const left = trail.at(-1);
  if (left) left.topPx = scrollY;
  const place = trail.findIndex((step) => step.page === page);
  if (place === -1) trail.push({ page, topPx: 0 });
  else trail.length = place + 1;
}

/** Scrolls a new page to its top, and one that is returned to to where it was left. */
export function restoreScroll(): void {
  stopRestoring?.();
  const topPx = trail.at(-1)?.topPx ?? 0;
  const hasArrived = (): boolean => {
    scrollTo(0, topPx);
    return scrollY >= topPx - 1;
  };
  if (hasArrived()) return;
  // Some panels load later, so this tries again as the page grows, until the viewer takes over.
  const listening = new AbortController();
  const growth = new ResizeObserver(() => hasArrived() && stop());
  const stop = (): void => {
    growth.disconnect();
    listening.abort();
  };
  growth.observe(document.body);
  for (const name of ["pointerdown", "wheel", "keydown"]) addEventListener(name, stop, { signal: listening.signal });
  stopRestoring = stop;
}
