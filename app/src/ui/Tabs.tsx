import './tabs.css'
import { Tabs as Primitive } from 'radix-ui'
import type { ReactNode } from 'react'

interface TabsProps {
  readonly tabs: readonly { readonly id: string; readonly label: string; readonly content: ReactNode }[]
  readonly initial?: string | undefined
  readonly onChange?: (id: string) => void
}

export function Tabs({ tabs, initial = tabs[0]?.id, onChange }: TabsProps): ReactNode {
  return (
    <Primitive.Root defaultValue={initial} onValueChange={onChange}>
      <Primitive.List
        className="tab-list"
        onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.closest('form')?.requestSubmit()}
      >
        {tabs.map(({ id, label }) => (
          <Primitive.Trigger key={id} value={id} className="tab">
            {label}
          </Primitive.Trigger>
        ))}
      </Primitive.List>
      {tabs.map(({ id, content }) => (
        <Primitive.Content key={id} value={id} className="tab-panel" tabIndex={-1}>
          {content}
        </Primitive.Content>
      ))}
    </Primitive.Root>
  )
}
