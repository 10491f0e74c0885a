/* The Ionic elements that Wayleaf uses, one by one. They are loaded together, once the first advice is on screen. */
import { initialize } from '@ionic/core/components';
import { defineCustomElement as defineProgressBar } from '@ionic/core/components/ion-progress-bar.js';
import { defineCustomElement as defineRange } from '@ionic/core/components/ion-range.js';
import { defineCustomElement as defineToggle } from '@ionic/core/components/ion-toggle.js';
import { nextTask } from '../waiting.ts';

export async function defineElements(): Promise<void> {
  // One look on every platform: the device is the same whatever it runs on.
  initialize({ mode: 'md' });
  for (const define of [defineRange, defineProgressBar, defineToggle]) await nextTask().then(define);
}
