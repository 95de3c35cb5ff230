<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job; these rules cover what it cannot see. -->
<module name="Checker">
  <module name="FileLength">
    <property name="max" value="550"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
    <module name="NeedBraces"/>
    <module name="InnerAssignment"/>
    <module name="MultipleVariableDeclarations"/>
    <module name="EmptyCatchBlock"/>
    <module name="FallThrough"/>
    <module name="EqualsHashCode"/>
    <module name="ModifierOrder"/>
    <module name="OneTopLevelClass"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="StringLiteralEquality"/>
    <module name="TypeName"/>
    <module name="MethodName"/>
    <module name="MemberName"/>
    <module name="ConstantName"/>
    <module name="ParameterName"/>
    <module name="LocalVariableName"/>
    <module name="MethodLength">
      <property name="max" value="70"/>
    </module>
    <module name="MissingJavadocType"/>
    <!-- The library never blocks, and no JDK collection does its work. -->
    <module name="IllegalToken">
      <property name="id" value="nonBlocking"/>
      <property name="tokens" value="LITERAL_SYNCHRONIZED"/>
    </module>
    <module name="IllegalImport">
      <property name="id" value="nonBlocking"/>
      <property name="illegalPkgs" value="sun, java.util.concurrent.locks"/>
      <property name="illegalClasses"
          value="java.util.concurrent.ConcurrentHashMap, java.util.concurrent.ConcurrentSkipListMap, java.util.concurrent.ConcurrentSkipListSet, java.util.concurrent.ConcurrentLinkedQueue"/>
    </module>
  </module>
  <!-- A blocking queue's taker may park. -->
  <module name="SuppressionSingleFilter">
    <property name="message" value="LockSupport"/>
    <property name="files" value="WaitingTakers.java"/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="nonBlocking"/>
    <property name="files" value="[\\/](src[\\/](test|agent)|jmh|jcstress)[\\/](java|test)[\\/]"/>
  </module>
</module>
