import { LitElement } from 'lit';
import { highlightOnMap } from '../state/map.ts';
import { type Highlight, subscribe } from '../state/store.ts';

/** A component that redraws when the state changes. It has no shadow root, so that labels and styles reach across the page. */
export class StateElement extends LitElement {
  private unsubscribe?: () => void;
  private unhighlight?: () => void;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.unsubscribe = subscribe(() => this.requestUpdate());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.unsubscribe?.();
    this.unhighlight?.();
  }

  /** Puts something on the map in place of the advice, for as long as this is on screen. */
  protected highlight(highlight: Highlight): void {
    if (this.isConnected) this.unhighlight = highlightOnMap(highlight);
  }
}
