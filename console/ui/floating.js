import { styled } from "./dom.js";

const GAP = 6;

/**
 * Shows a popover under its anchor, or over it where there is no room. Being in the top layer, nothing clips it.
 * @type {(popover: HTMLElement, anchor: HTMLElement) => void}
 */
export function float(popover, anchor) {
  const place = () => {
    if (!popover.matches(":popover-open")) return;
    const [at, { width, height }] = [anchor.getBoundingClientRect(), popover.getBoundingClientRect()];
    const left = Math.max(GAP, Math.min(at.left, document.documentElement.clientWidth - width - GAP));
    const fitsBelow = at.bottom + GAP + height < innerHeight || at.top < height + GAP;
    styled(popover, { left: `${left}px`, top: `${fitsBelow ? at.bottom + GAP : at.top - GAP - height}px` });
    // Scrolling inside a shadow root or a dialog tells the window nothing.
    requestAnimationFrame(place);
  };
  if (!anchor.isConnected || popover.matches(":popover-open")) return;
  popover.showPopover();
  place();
}
