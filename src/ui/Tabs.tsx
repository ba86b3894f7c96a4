import { use, type ReactNode } from 'react';
import { Tabs as AriaTabs, Tab, TabList, TabPanel } from 'react-aria-components';
import styles from './controls.module.css';
import { OnPaper } from './on-paper';

interface TabsProps {
  label: string;
  /** A tab that does not apply may be left `false` or `undefined`. Only the open one is rendered. */
  tabs: ({ label: string; content: ReactNode } | false | undefined)[];
}

export function Tabs({ label, tabs }: TabsProps) {
  const shown = tabs.flatMap((tab) => tab || []);
  if (use(OnPaper)) {
    return shown.map((tab) => (
      <div key={tab.label} className={styles.stack}>
        {shown.length > 1 && <h3>{tab.label}</h3>}
        {tab.content}
      </div>
    ));
  }
  return (
    <AriaTabs className={styles.stack}>
      <TabList aria-label={label} className={styles.tabList}>
        {shown.map((tab) => (
          <Tab key={tab.label} id={tab.label} className={styles.tab}>
            {tab.label}
          </Tab>
        ))}
      </TabList>
      {shown.map((tab) => (
        <TabPanel key={tab.label} id={tab.label} className={styles.stack}>
          {tab.content}
        </TabPanel>
      ))}
    </AriaTabs>
  );
}
