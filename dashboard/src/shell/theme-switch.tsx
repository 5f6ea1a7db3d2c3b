import { Moon, Sun } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useState } from 'react';
import { Button } from '../ui/controls';

const KEY = 'sparetwin.theme';

/** The page follows the system's theme until this is used. */
export function ThemeSwitch(): ReactNode {
  const [chosen, setChosen] = useState(localStorage.getItem(KEY));
  useLayoutEffect(() => {
    if (!chosen) return;
    document.documentElement.dataset.theme = chosen;
    localStorage.setItem(KEY, chosen);
  }, [chosen]);

  const isDark = chosen ? chosen === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  const other = isDark ? 'light' : 'dark';
  return (
    <Button
      look="quiet"
      icon={isDark ? Sun : Moon}
      aria-label={`Use the ${other} theme`}
      onClick={() => setChosen(other)}
    />
  );
}
