import { create } from 'zustand';

type Scheme = 'light' | 'dark';

const STORAGE_KEY = 'lauter.scheme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const systemScheme = (): Scheme => (systemIsDark.matches ? 'dark' : 'light');

export const useColourScheme = create<Scheme>(systemScheme);

function apply(): void {
  const chosen = localStorage.getItem(STORAGE_KEY);
  const scheme = chosen === 'light' || chosen === 'dark' ? chosen : systemScheme();
  document.documentElement.dataset.scheme = scheme;
  useColourScheme.setState(scheme, true);
}

export function followColourScheme(): void {
  systemIsDark.addEventListener('change', apply);
  apply();
}

/** Switching back to the system's scheme follows the system again. */
export function toggleColourScheme(): void {
  const next = useColourScheme.getState() === 'dark' ? 'light' : 'dark';
  if (next === systemScheme()) localStorage.removeItem(STORAGE_KEY);
  else localStorage.setItem(STORAGE_KEY, next);
  apply();
}
