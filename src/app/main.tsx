import '../lib/no-eval';
import '@fontsource-variable/inter/wght.css';
import { createRoot } from 'react-dom/client';
import '../ui/theme.css';
import { followColourScheme } from '../ui/use-colour-scheme';
import { App } from './App';
import { addFiles } from './import/jobs';
import { attempt } from './messages';
import { onLaunchFiles } from './offline/launch-files';
import { keepOffline } from './offline/offline';
import { isAutomated } from './route';

followColourScheme();
createRoot(document.getElementById('root')!).render(<App />);

onLaunchFiles((files) => attempt('The files could not be opened', files.then(addFiles)));

if (isAutomated) void import('./automation');
else if (import.meta.env.PROD) void keepOffline();
