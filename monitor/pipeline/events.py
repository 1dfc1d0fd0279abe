"""Names the kinds of event. An event is stored in the transaction of the change that it announces."""

# These name companies, and lead to an assessment.
STATEMENT_RECEIVED = "StatementReceived"
WATCHLIST_CHANGED = "WatchlistChanged"
DEADLINE_PASSED = "DeadlinePassed"
NOTICE_RECEIVED = "NoticeReceived"
TO_ASSESS = (STATEMENT_RECEIVED, NOTICE_RECEIVED, WATCHLIST_CHANGED, DEADLINE_PASSED)

# This names notifications, and leads to deliveries.
ALERT_RAISED = "AlertRaised"
TO_ROUTE = (ALERT_RAISED,)
