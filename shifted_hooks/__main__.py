from shifted_hooks._cli import main

if __name__ == "__main__":
    main()
