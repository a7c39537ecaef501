import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';

interface DialogProps {
  readonly title: string;
  readonly isWide?: boolean;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

export function Dialog({ title, isWide, onClose, children }: DialogProps): VNode {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const [dialog, opener] = [element.current, document.activeElement];
    dialog?.showModal();
    return () => {
      dialog?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  const closed = (): void => {
    if (element.current?.isConnected) onClose();
  };
  return (
    <dialog ref={element} class={isWide ? 'wide' : undefined} aria-labelledby={titleId} onClose={closed}>
      <div class="stack">
        <h2 id={titleId}>{title}</h2>
        {children}
      </div>
    </dialog>
  );
}

interface ConfirmProps {
  readonly title: string;
  /** The label of the button that goes ahead, if there is something to do. */
  readonly verb: string | undefined;
  readonly isDestructive: boolean;
  readonly isBusy: boolean;
  readonly onConfirm: () => void;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

export function Confirm(props: ConfirmProps): VNode {
  return (
    <Dialog title={props.title} onClose={props.onClose}>
      {props.children}
      <div class="actions end">
        <button class="button" autofocus onClick={props.onClose}>
          Cancel
        </button>
        {props.verb && (
          <button
            class={`button ${props.isDestructive ? 'danger' : 'primary'}`}
            aria-disabled={props.isBusy}
            onClick={props.onConfirm}
          >
            {props.verb}
          </button>
        )}
      </div>
    </Dialog>
  );
}
