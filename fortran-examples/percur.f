C     FITPACK's PERCUR, in double precision.
C         gfortran percur.f -lshinai_fitpack_r8
C     It smooths hourly temperatures, read to half a degree, into a
C     daily cycle, and checks that the cycle closes at midnight.
      PROGRAM PERCEX
      INTEGER M, K, NEST, LWRK
      PARAMETER (M = 25, K = 3, NEST = M + 2*K)
      PARAMETER (LWRK = M*(K + 1) + NEST*(8 + 5*K))
      DOUBLE PRECISION X(M), Y(M), W(M), T(NEST), C(NEST), WRK(LWRK)
      DOUBLE PRECISION D0(K + 1), D24(K + 1), S, FP, A, MEAN, SPLINT
      INTEGER IWRK(NEST), I, N, IER
      EXTERNAL PERCUR, SPALDE, SPLINT
C
C     The last site gives the period. Its value is not read.
      DO 10 I = 1, M
         X(I) = DBLE(I - 1)
         A = 8D0*ATAN(1D0)*X(I)/24D0
         Y(I) = 0.5D0*ANINT(24D0 - 10D0*SIN(A + 0.8D0) + 3D0*SIN(2D0*A))
         W(I) = SQRT(12D0)/0.5D0
   10 CONTINUE
      S = DBLE(M - 1)
      CALL PERCUR(0, M, X, Y, W, K, S, NEST, N, T, C, FP, WRK, LWRK,
     +            IWRK, IER)
      WRITE (*, '(A, F6.2, A, F6.2, A, I3)')
     +   ' S =', S, ', FP =', FP, ', knots:', N
      IF (IER .NE. 0 .OR. .NOT. (ABS(FP - S) .LT. 1D-3*S)) STOP 1
C
      CALL SPALDE(T, N, C, K + 1, X(1), D0, IER)
      CALL SPALDE(T, N, C, K + 1, X(M), D24, IER)
      DO 20 I = 1, K
         WRITE (*, '(A, I2, 2F10.4)') ' derivative', I-1, D0(I), D24(I)
         IF (.NOT. (ABS(D0(I) - D24(I)) .LT. 1D-10)) STOP 2
   20 CONTINUE
      MEAN = SPLINT(T, N, C, K, X(1), X(M), WRK)/24D0
      WRITE (*, '(A, F8.3)') ' mean:', MEAN
      IF (.NOT. (ABS(MEAN - 12D0) .LT. 0.1D0)) STOP 3
      END
