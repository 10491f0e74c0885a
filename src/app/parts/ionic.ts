/* The Ionic elements that Wayleaf uses, one by one. They are loaded together, once the first advice is on screen. */
import { initialize } from '@ionic/core/components';
import { defineCustomElement as defineProgressBar } from '@ionic/core/components/ion-progress-bar.js';
import { defineCustomElement as defineRange } from '@ionic/core/components/ion-range.js';
import { defineCustomElement as defineToggle } from '@ionic/core/components/ion-toggle.js';
import { nextTask } from '../waiting.ts';

const DEFINITIONS = { 'ion-range': defineRange, 'ion-progress-bar': defineProgressBar, 'ion-toggle': defineToggle };

/** A property that was set before its element was defined would hide the element's own for good, so it is set again. */
function defineKeepingProperties(tag: string, define: () => void): void {
  const early = [...document.querySelectorAll(tag)].map((element) => ({ element, properties: { ...element } }));
  for (const { element } of early) for (const name of Object.keys(element)) Reflect.deleteProperty(element, name);
  define();
  for (const { element, properties } of early) Object.assign(element, properties);
}

export async function defineElements(): Promise<void> {
  // One look on every platform: the device is the same whatever it runs on.
  initialize({ mode: 'md' });
  for (const [tag, define] of Object.entries(DEFINITIONS)) {
    await nextTask();
    defineKeepingProperties(tag, define);
  }
}
