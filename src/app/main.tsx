import '@fontsource-variable/inter/wght.css';
import { createRoot } from 'react-dom/client';
import '../ui/theme.css';
import { followColourScheme } from '../ui/use-colour-scheme';
import { App } from './App';
import { isAutomated } from './route';

followColourScheme();
createRoot(document.getElementById('root')!).render(<App />);

if (isAutomated) void import('./automation');
