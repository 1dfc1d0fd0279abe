"""Computes ratios, models and trends on whole columns. Start reading at score_sheet.py."""
