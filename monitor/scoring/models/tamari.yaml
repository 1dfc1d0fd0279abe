id: tamari
name: Tamari
description: >-
  Up to 100 points from six ratios. Four of them are compared with the quartiles of the company's sector, so the model
  needs stored quartiles. One term gives points for a profit in each of the last five years. That term is 0 if any known
  year had no profit. Otherwise it needs the net income of all five years.
source: Tamari 1966, in the form used by Czech studies
sample: Expert points, not fitted
terms:
  - ratio: equity_to_liabilities
    points: 25 if equity_to_liabilities > 0.5 else 20 if equity_to_liabilities > 0.4
      else 15 if equity_to_liabilities > 0.3 else 10 if equity_to_liabilities > 0.2
      else 5 if equity_to_liabilities > 0.1 else 0
  - ratio: five_years_of_profit
    weight: 15
  - ratio: net_income_to_assets
    points: 10 if net_income_to_assets > upper_quartile(net_income_to_assets)
      else 5 if net_income_to_assets > median(net_income_to_assets) else 0
  - ratio: current_ratio
    points: 20 if current_ratio > 2 else 15 if current_ratio > 1.5 else 10 if current_ratio > 1.1
      else 5 if current_ratio > 0.5 else 0
  - ratio: consumption_to_inventory
    points: 10 if consumption_to_inventory > upper_quartile(consumption_to_inventory)
      else 6 if consumption_to_inventory > median(consumption_to_inventory)
      else 3 if consumption_to_inventory > lower_quartile(consumption_to_inventory) else 0
  - ratio: sales_to_receivables
    points: 10 if sales_to_receivables > upper_quartile(sales_to_receivables)
      else 6 if sales_to_receivables > median(sales_to_receivables)
      else 3 if sales_to_receivables > lower_quartile(sales_to_receivables) else 0
  - ratio: consumption_to_working_capital
    points: 10 if consumption_to_working_capital > upper_quartile(consumption_to_working_capital)
      else 6 if consumption_to_working_capital > median(consumption_to_working_capital)
      else 3 if consumption_to_working_capital > lower_quartile(consumption_to_working_capital) else 0
zones: {distress_below: 30, safe_above: 60}
departures:
  - A Czech study divides production consumption by receivables. Here it is divided by inventory, as in the usual form
    of the model.
