import './paper.css';
import { Printer } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { createPortal, flushSync } from 'react-dom';
import { Button } from '../ui/controls';

interface Props {
  readonly label: string;
  /** Whether the browser's own Print command prints this too. One button a page may say so. */
  readonly isDefault?: boolean;
  readonly children: ReactNode;
}

/** Prints its children in place of the page. */
export function PrintButton({ label, isDefault = false, children }: Props): ReactNode {
  const [isChosen, setChosen] = useState(false);
  useEffect(() => {
    const forget = (): void => setChosen(false);
    addEventListener('afterprint', forget);
    return () => removeEventListener('afterprint', forget);
  }, []);

  function printChildren(): void {
    flushSync(() => setChosen(true));
    print();
  }

  return (
    <>
      <Button icon={Printer} onClick={printChildren}>
        {label}
      </Button>
      {(isChosen || isDefault) &&
        createPortal(<div className={isChosen ? 'paper chosen' : 'paper'}>{children}</div>, document.body)}
    </>
  );
}
