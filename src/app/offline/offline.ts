import { create } from 'zustand';
import { inBackground } from '../../lib/abort';
import { holdLock } from '../../storage/locks';
import { tell } from '../shell/messages';

export type Readiness = 'preparing' | 'ready' | 'failed' | 'unavailable';

/** Whether the app would start without a network. */
export const useReadiness = create<Readiness>(() => 'unavailable');

const UPDATE_CHECK_MS = 3_600_000;

/** Keeps a copy of the whole build in the browser, and offers each newer one. */
export async function keepOffline(): Promise<void> {
  // A page served over plain HTTP has none.
  if (!('serviceWorker' in navigator)) return;
  holdLock(`lauter ${new URL('.', location.href).href} ${BUILD_ID}`);
  const registration = await register();
  if (!registration) return;
  useReadiness.setState('preparing', true);

  const follow = (worker: ServiceWorker | null) => {
    const react = () => inBackground(reactTo(worker!, registration));
    worker?.addEventListener('statechange', react);
    if (worker) react();
  };
  [registration.active, registration.waiting, registration.installing].forEach(follow);
  registration.addEventListener('updatefound', () => follow(registration.installing));
  setInterval(() => inBackground(registration.update()), UPDATE_CHECK_MS);
}

async function register(): Promise<ServiceWorkerRegistration | undefined> {
  const { serviceWorker } = navigator;
  return serviceWorker.register('./service-worker.js').catch(() => serviceWorker.getRegistration());
}

async function reactTo(worker: ServiceWorker, { active }: ServiceWorkerRegistration): Promise<void> {
  if (worker.state === 'redundant' && !active) useReadiness.setState('failed', true);
  if (worker.state === 'installed' && active) offerUpdate(worker);
  if (worker.state !== 'activated') return;
  const { id, isWhole } = await check(worker);
  useReadiness.setState(isWhole ? 'ready' : 'failed', true);
  // After a forced reload the page is newer than the worker, and no worker controls it.
  if (id !== BUILD_ID && navigator.serviceWorker.controller) offerUpdate(worker);
}

/** The worker fetches whatever its cache has lost, and says which build it serves. */
function check(worker: ServiceWorker): Promise<{ id: string; isWhole: boolean }> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage('check', [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data as never)));
}

function offerUpdate(worker: ServiceWorker): void {
  const update = () => {
    if (worker.state !== 'installed') return location.reload();
    worker.addEventListener('statechange', () => worker.state === 'activated' && location.reload());
    worker.postMessage('update');
  };
  tell('info', 'A new version of Lauter is ready. Updating reloads this tab, and your work is kept.', {
    label: 'Update',
    run: update,
  });
}
