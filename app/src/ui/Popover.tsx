import './popover.css'
import { Popover as Primitive } from 'radix-ui'
import { type ComponentProps, type ReactElement, type ReactNode, useMemo, useRef } from 'react'
import { AfterClose } from './AfterClose.tsx'
import { keepFocus, returnFocus } from './focus.ts'

interface PopoverProps extends ComponentProps<typeof Primitive.Content> {
  readonly label: string
  /** The button that opens it. */
  readonly trigger?: ReactElement
  /** Where it stands when it has no trigger. It is then open unless `open` says otherwise. */
  readonly anchor?: DOMRect | undefined
  readonly open?: boolean | undefined
  readonly onOpenChange?: (open: boolean) => void
}

export function Popover({
  label,
  trigger,
  anchor,
  open,
  onOpenChange,
  className = '',
  children,
  ...content
}: PopoverProps): ReactNode {
  const button = useRef<HTMLButtonElement>(null)
  const place = useMemo(() => anchor && { current: { getBoundingClientRect: (): DOMRect => anchor } }, [anchor])
  return (
    <Primitive.Root open={open ?? (anchor && true)} onOpenChange={onOpenChange}>
      {trigger && (
        <Primitive.Trigger ref={button} asChild>
          {trigger}
        </Primitive.Trigger>
      )}
      {place && <Primitive.Anchor virtualRef={place} />}
      <Primitive.Portal>
        <Primitive.Content
          className={`floating popover ${className}`}
          aria-label={label}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={keepFocus}
          {...content}
        >
          <AfterClose run={() => returnFocus(button.current)} />
          {children}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  )
}
