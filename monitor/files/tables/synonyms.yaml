# The names that a header may use for each field, in English (en), Czech (cs), Slovak (sk) and Polish (pl).
#
# To add a synonym, append it to the field's line for its language, after a bar: `en: Sales | Net sales | Your name`.
# For another language, add a line with its code, such as `de:`. Leave out any unit or year. Case, accents, spaces and
# punctuation do not matter, and a field's own name need not be listed.
# Put a vague name, such as `Turnover`, under `loose`. It is used only if no better column holds the field, and an
# earlier loose name beats a later one. Keep the first English and Czech names first: `monitor template` prints them.
# For the headers of just one installation, use [columns] in monitor.toml instead.

company_id:
  en: Company ID | Customer ID | Client ID | Customer number | Customer no | Counterparty ID | Firm ID | Entity ID
  cs: ID firmy | ID společnosti | ID zákazníka | Číslo zákazníka | Kód zákazníka | Kód firmy | ID odběratele
  sk: ID spoločnosti
  pl: ID spółki | ID klienta | Numer klienta | Identyfikator firmy
  loose: BvD ID number | BvD ID | ID | Identifier | Identifikátor | Identyfikator | Company number | Registration number | NIP
ico:
  cs: IČO | IČ | Identifikační číslo | Identifikační číslo osoby | IČO firmy | IČO společnosti | IČO odběratele |
    IČ odběratele | IČO zákazníka | IČO partnera
  sk: Identifikačné číslo | Identifikačné číslo organizácie
krs:
  en: KRS number
  pl: Numer KRS | Nr KRS
cik:
  en: CIK number | Central Index Key
lei:
  en: LEI code | Legal Entity Identifier
# Such a column is the company's id if the table has no other id, and otherwise its name.
company:
  loose: Company | Firma | Společnost | Spoločnosť | Spółka | Podnik | Przedsiębiorstwo | Subjekt | Účetní jednotka |
    Customer | Client | Counterparty | Zákazník | Odběratel | Odberateľ | Klient | Kontrahent | Partner | Dlužník
name:
  en: Company name | Customer name | Client name | Legal name | Company name Latin alphabet
  cs: Název firmy | Název | Název subjektu | Název společnosti | Název účetní jednotky | Obchodní firma | Obchodní jméno |
    Název odběratele | Název zákazníka | Název partnera
  sk: Názov | Názov firmy | Názov spoločnosti | Obchodné meno
  pl: Nazwa | Nazwa firmy | Nazwa spółki | Nazwa podmiotu
  loose: Jméno | Meno
country:
  en: Country | Country code | Country ISO code
  cs: Země | Stát | Kód země
  sk: Krajina
  pl: Kraj
nace:
  en: NACE code | NACE Rev. 2, core code (4 digits) | NACE Rev. 2 core code | NACE Rev. 2
  cs: Kód NACE | CZ-NACE | Hlavní NACE - kód
  sk: SK NACE
  pl: PKD | Kod PKD
  loose: Hlavní NACE
period_end:
  en: Period end | Period end date | Period ending | Year end | Year ended | Fiscal year end | Closing date |
    Balance sheet date | Balance date | Reporting date | Statement date
  cs: Rozvahový den | Konec období | Konec účetního období | Datum závěrky | Datum účetní závěrky | Období do
  sk: Koniec obdobia | Dátum závierky | Dátum účtovnej závierky | Obdobie do | Súvahový deň
  pl: Dzień bilansowy | Data bilansowa | Koniec okresu | Okres do | Data sprawozdania
  loose: Ke dni | K datu | Ku dňu | Na dzień | As at | As of | Účetní období | Účtovné obdobie | Period | Období | Obdobie |
    Okres | Date | Datum | Data
fiscal_year:
  en: Year | Financial year | FY | Last avail. year
  cs: Rok | Účetní rok | Hospodářský rok | Fiskální rok
  sk: Účtovný rok
  pl: Rok obrotowy
quarter:
  loose: Čtvrtletí | Štvrťrok | Kwartał | Quarter
months:
  en: Number of months | Period length
  cs: Počet měsíců | Délka období
  sk: Počet mesiacov
  pl: Liczba miesięcy
currency:
  en: Currency | Currency code | CCY
  cs: Měna
  pl: Waluta
unit:
  en: Unit | Multiplier
  cs: Jednotka | Násobek
  pl: Mnożnik
  loose: Units | Jednotky | Jednostka
# In a table with items in rows, this column is ignored without a remark.
note:
  en: Note | Notes | Comment
  cs: Poznámka | Poznámky
  pl: Uwagi

total_assets:
  en: Total assets | Assets total | Balance sheet total
  cs: Aktiva celkem | Celková aktiva | Bilanční suma
  sk: Spolu majetok | Majetok spolu | Aktíva spolu | Celkové aktíva | Aktíva celkom | Majetok celkom
  pl: Aktywa razem | Aktywa ogółem | Suma aktywów | Suma bilansowa
  loose: Assets | Aktiva | Aktywa
fixed_assets:
  en: Fixed assets | Non-current assets | Total fixed assets | Total non-current assets
  cs: Stálá aktiva | Dlouhodobý majetek | Dlouhodobá aktiva
  sk: Neobežný majetok | Dlhodobý majetok
  pl: Aktywa trwałe
current_assets:
  en: Current assets | Total current assets
  cs: Oběžná aktiva | Oběžný majetek | Oběžná aktiva celkem
  sk: Obežný majetok | Obežné aktíva
  pl: Aktywa obrotowe
inventory:
  en: Inventory | Inventories
  cs: Zásoby
  pl: Zapasy
  loose: Stock | Stocks
short_term_receivables:
  en: Short-term receivables | Current receivables
  cs: Krátkodobé pohledávky
  sk: Krátkodobé pohľadávky
  pl: Należności krótkoterminowe
  loose: Receivables | Accounts receivable | Debtors | Trade receivables | Pohledávky | Pohľadávky | Należności
cash:
  en: Cash and cash equivalents | Cash & cash equivalent | Cash & cash equivalents | Cash and equivalents
  cs: Peněžní prostředky | Peníze | Peněžní prostředky a ekvivalenty | Peněžní prostředky a peněžní ekvivalenty
  sk: Finančné účty | Peňažné prostriedky | Peniaze
  pl: Środki pieniężne | Środki pieniężne i inne aktywa pieniężne | Środki pieniężne i ich ekwiwalenty
  loose: Hotovost | Gotówka
short_term_investments:
  en: Short-term investments | Marketable securities
  cs: Krátkodobý finanční majetek
  sk: Krátkodobý finančný majetok
  pl: Krótkoterminowe papiery wartościowe
equity:
  en: Equity | Total equity | Shareholders funds | Shareholders' equity | Stockholders' equity | Total shareholders' equity |
    Total stockholders' equity
  cs: Vlastní kapitál | Vlastní jmění | Vlastní kapitál celkem
  sk: Vlastné imanie
  pl: Kapitał własny | Kapitał (fundusz) własny | Kapitały własne
  loose: Net assets | Net worth
share_capital:
  en: Share capital | Registered capital | Issued capital
  cs: Základní kapitál
  sk: Základné imanie
  pl: Kapitał podstawowy | Kapitał (fundusz) podstawowy | Kapitał zakładowy
  loose: Capital
market_value_equity:
  en: Market value of equity | Market capitalisation | Market capitalization | Market cap
  cs: Tržní hodnota vlastního kapitálu | Tržní kapitalizace
  sk: Trhová hodnota vlastného imania | Trhová kapitalizácia
  pl: Wartość rynkowa kapitału własnego | Kapitalizacja rynkowa
retained_earnings:
  en: Retained earnings | Retained profits | Accumulated earnings
  cs: Nerozdělený zisk | Nerozdělené zisky | Zadržený zisk | Zadržené zisky
  pl: Zyski zatrzymane | Zysk zatrzymany
total_liabilities:
  en: Total liabilities | Liabilities total
  cs: Cizí zdroje | Cizí zdroje celkem | Cizí kapitál
  sk: Cudzie zdroje | Záväzky spolu | Záväzky celkom
  pl: Zobowiązania i rezerwy na zobowiązania | Zobowiązania ogółem | Zobowiązania razem | Kapitał obcy
  loose: Závazky celkem | Celkové závazky | Liabilities | Závazky | Zobowiązania
current_liabilities:
  en: Current liabilities | Total current liabilities | Short-term liabilities
  cs: Krátkodobé závazky | Krátkodobé cizí zdroje | Krátkodobé dluhy
  pl: Zobowiązania krótkoterminowe
long_term_liabilities:
  en: Long-term liabilities | Non-current liabilities | Total non-current liabilities
  cs: Dlouhodobé závazky | Dlouhodobé cizí zdroje
  sk: Dlhodobé záväzky
  pl: Zobowiązania długoterminowe
bank_debt:
  en: Bank loans
  cs: Bankovní úvěry | Bankovní úvěry a výpomoci | Závazky k úvěrovým institucím
  sk: Bankové úvery
  pl: Kredyty i pożyczki | Kredyty bankowe
overdue_liabilities:
  en: Overdue liabilities
  cs: Závazky po splatnosti | Závazky po lhůtě splatnosti
  sk: Záväzky po lehote splatnosti
  pl: Zobowiązania przeterminowane

sales:
  en: Sales | Net sales | Total sales | Sales revenue
  cs: Tržby | Tržby celkem | Celkové tržby | Tržby, Výkony | Tržby z prodeje výrobků, služeb a zboží
  sk: Tržby spolu
  pl: Przychody ze sprzedaży | Przychody netto ze sprzedaży | Sprzedaż
  loose: Przychody netto ze sprzedaży i zrównane z nimi | Revenue | Revenues | Net revenue | Turnover | Obrat | Przychody
# If a table has no sales, the next two fields are added up to give them.
sales_of_products:
  en: Sales of products and services
  cs: Tržby z prodeje výrobků a služeb | Tržby za prodej vlastních výrobků a služeb | Tržby za výrobky a služby
  sk: Tržby z predaja vlastných výrobkov a služieb
  pl: Przychody netto ze sprzedaży produktów
sales_of_goods:
  cs: Tržby za prodej zboží | Tržby z prodeje zboží | Tržby za zboží
  sk: Tržby z predaja tovaru
  pl: Przychody netto ze sprzedaży towarów i materiałów
total_revenues:
  en: Total revenues | Total revenue
  cs: Výnosy celkem | Výnosy | Celkové výnosy | Obrat, Výnosy
  sk: Výnosy spolu | Výnosy celkom
  pl: Przychody ogółem | Przychody razem
  loose: Operating revenue (Turnover) | Operating revenue
operating_output:
  en: Operating output
  cs: Výkony
  sk: Výroba
operating_costs:
  en: Operating costs | Operating expenses | Total operating expenses
  cs: Provozní náklady
  sk: Náklady na hospodársku činnosť | Náklady na hospodársku činnosť spolu | Prevádzkové náklady
  pl: Koszty działalności operacyjnej | Koszty operacyjne
production_consumption:
  en: Materials and services
  cs: Výkonová spotřeba
  sk: Výrobná spotreba
gross_profit:
  en: Gross profit
  cs: Hrubá marže
  pl: Zysk brutto ze sprzedaży | Zysk (strata) brutto ze sprzedaży
value_added:
  en: Value added | Added value
  cs: Přidaná hodnota
  pl: Wartość dodana
personnel_costs:
  en: Personnel costs | Staff costs | Costs of employees | Personnel expenses
  cs: Osobní náklady
  sk: Osobné náklady
  pl: Koszty pracownicze | Koszty osobowe
depreciation:
  en: Depreciation and amortisation | Depreciation and amortization | Depreciation & Amortization | D&A
  cs: Odpisy | Odpisy dlouhodobého majetku | Odpisy dlouhodobého nehmotného a hmotného majetku
  pl: Amortyzacja
interest_expense:
  en: Interest expense | Interest expenses | Interest paid | Interest payable
  cs: Nákladové úroky | Nákladové úroky a podobné náklady | Úrokové náklady
  pl: Koszty odsetek | Koszty odsetkowe
  loose: Úroky | Odsetki
operating_profit:
  en: Operating profit | Operating income | Operating result | Operating P/L [=EBIT] | Operating P/L |
    Operating profit (loss) [EBIT]
  cs: Provozní výsledek hospodaření | Provozní hospodářský výsledek | Provozní výsledek | Provozní zisk | Provozní VH
  sk: Výsledok hospodárenia z hospodárskej činnosti | Prevádzkový zisk | Prevádzkový výsledok hospodárenia
  pl: Zysk (strata) z działalności operacyjnej | Zysk z działalności operacyjnej | Zysk operacyjny
ebit:
  en: Earnings before interest and taxes | Earnings before interest and tax
  cs: Zisk před úroky a zdaněním | Zisk před zdaněním a úroky
  sk: Zisk pred úrokmi a zdanením
  pl: Zysk przed odsetkami i opodatkowaniem
ebt:
  en: Profit before tax | P/L before tax | Pre-tax profit | Pretax income | Earnings before tax | Earnings before taxes |
    Income before taxes | Profit before taxation | Profit (loss) before tax | PBT
  cs: Výsledek hospodaření před zdaněním | Hospodářský výsledek před zdaněním | Zisk před zdaněním | VH před zdaněním
  sk: Výsledok hospodárenia pred zdanením | Výsledok hospodárenia za účtovné obdobie pred zdanením
  pl: Zysk brutto | Zysk (strata) brutto | Zysk przed opodatkowaniem
net_income:
  en: Net income | Net profit | Profit after tax | Profit for the year | Profit for the period | Net result | Net earnings |
    P/L for period [=Net income] | Profit (loss) for the period [Net income] | Net income (loss) | EAT
  cs: Výsledek hospodaření za účetní období | Hospodářský výsledek za účetní období | Čistý zisk | VH za účetní období
  sk: Výsledok hospodárenia za účtovné obdobie po zdanení | Výsledok hospodárenia za účtovné obdobie
  pl: Zysk netto | Zysk (strata) netto | Wynik finansowy netto | Wynik netto
  loose: Výsledek hospodaření po zdanění | Výsledok hospodárenia po zdanení | Zisk po zdanění | VH po zdanění |
    P/L after tax | Výsledek hospodaření běžného účetního období

owner:
  en: Account manager | Relationship manager | Responsible
  cs: Odpovědná osoba | Správce | Obchodník | Garant
  sk: Zodpovedná osoba | Správca
  pl: Opiekun | Osoba odpowiedzialna
  loose: Vlastník | Właściciel
tags:
  en: Tag | Labels
  cs: Štítky | Štítek | Tagy
  pl: Tagi | Etykiety
exposure:
  en: Outstanding | Outstanding amount | Outstanding balance | Owes | Owed | Amount owed
  cs: Expozice | Angažovanost | Dluží | Kolik dluží | Dlužná částka | Pohledávky celkem
  sk: Expozícia | Dlhuje | Dlžná suma
  pl: Ekspozycja | Zaangażowanie | Zadłużenie
  loose: Saldo | Pohledávka | Pohledávky | Pohľadávka | Pohľadávky | Należności | Dluh | Dluh celkem | Dlh | Neuhrazeno |
    Zbývá uhradit | K úhradě | Zůstatek | Do zapłaty | Amount due | Balance | Receivables
exposure_currency:
  cs: Měna expozice
  sk: Mena expozície
  pl: Waluta ekspozycji
credit_limit:
  cs: Úvěrový limit | Kreditní limit
  sk: Kreditný limit
  pl: Limit kredytowy | Limit kupiecki
  loose: Limit
overdue_amount:
  en: Overdue | Amount overdue | Past due amount | Past due | Of which overdue
  cs: Po splatnosti | Z toho po splatnosti | Dluh po splatnosti | Částka po splatnosti | Pohledávky po splatnosti
  sk: Suma po splatnosti | Pohľadávky po splatnosti
  pl: Kwota przeterminowana | Należności przeterminowane
days_past_due:
  en: Days overdue | DPD
  cs: Dny po splatnosti | Dní po splatnosti | Dnů po splatnosti | Počet dní po splatnosti
  pl: Dni po terminie | Dni przeterminowania
