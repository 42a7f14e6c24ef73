Attribute VB_Name = "XlrelSettings"
' Where Python is. "xlrel install excel" fills this in; by hand, type what "xlrel doctor" shows.
Option Explicit
Option Private Module

Public Function XlrelInterpreter() As String
    XlrelInterpreter = "C:\xlrel\.venv\Scripts\python.exe"
End Function

Public Function XlrelPythonFlags() As String
    XlrelPythonFlags = "-B -I"
End Function

Public Function XlrelDllFolder() As String
    XlrelDllFolder = "C:\xlrel\.venv"
End Function

Public Function XlrelWindowsFolder() As String
    XlrelWindowsFolder = "C:\Windows"
End Function
