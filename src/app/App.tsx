import { lazy, Suspense } from 'react';
import { ErrorBoundary } from '../ui/ErrorBoundary';
import { DropTarget } from './import/DropTarget';
import { useRoute } from './shell/route';
import { StartPage } from './start/StartPage';

// The start page paints without the engine, the cells or the charts.
const NotebookPage = lazy(async () => ({ default: (await import('./notebook/NotebookPage')).NotebookPage }));
const LinkPage = lazy(async () => ({ default: (await import('./link/LinkPage')).LinkPage }));

export function App() {
  const route = useRoute();
  return (
    <ErrorBoundary subject="This page" resetKey={route}>
      <DropTarget />
      <Suspense>
        {route.page === 'start' && <StartPage />}
        {route.page === 'notebook' && <NotebookPage key={route.id} id={route.id} />}
        {route.page === 'link' && <LinkPage key={route.packed} packed={route.packed} cell={route.cell} />}
      </Suspense>
    </ErrorBoundary>
  );
}
