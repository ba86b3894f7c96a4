import { CloudCheck, CloudDownload, CloudOff } from 'lucide-react';
import { useReadiness } from './offline';

const STATES = {
  ready: [CloudCheck, 'Ready to work offline'],
  preparing: [CloudDownload, 'Getting ready to work offline…'],
  failed: [CloudOff, 'Not ready to work offline: reload once you have a network and free space'],
  unavailable: [CloudOff, 'This window needs a network to start Lauter'],
} as const;

export function OfflineStatus() {
  const [Icon, text] = STATES[useReadiness()];
  return (
    <span aria-live="polite">
      <Icon />
      {text}
    </span>
  );
}
